import type { Calls, Handlers } from '../../core/desk/feature.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Desk } from '../desk.ts';
import { say } from '../messages.ts';

export type Answer = (name: string, input: unknown) => Promise<unknown>;
export type Service = (desk: Desk) => Promise<Answer>;

/** Binds handlers to their declarations, so that no handler can be reached with unvalidated input. */
export function implement<C extends Calls>(
  calls: C,
  start: (desk: Desk) => Handlers<NoInfer<C>> | Promise<Handlers<NoInfer<C>>>,
): Service {
  return async (desk) => {
    const handlers = (await start(desk)) as Record<string, (input: unknown) => unknown>;
    return async (name, input) => {
      const [declared, handler] = Object.hasOwn(calls, name) ? [calls[name], handlers[name]] : [];
      if (!declared || !handler) throw new ChirographError(say('unknownCall'));
      let valid: unknown;
      try {
        valid = declared.input.parse(input);
      } catch (cause) {
        throw cause instanceof ChirographError
          ? cause
          : new ChirographError(say('badRequest', { name }), { cause });
      }
      return handler(valid);
    };
  };
}
