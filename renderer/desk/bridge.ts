// The page's side of the channel to the main process.
import type { Bridge, Calls, Client } from '../../core/desk/feature.ts';
import { ChirographError } from '../../core/text/error.ts';

declare const chirograph: Bridge;

/** `connect<typeof settingsCalls>('settings')`. Import the declaration as a type, so that no validator is bundled. */
export function connect<C extends Calls>(feature: string): Client<C> {
  const ask = (name: string) => async (input: unknown) => {
    const reply = await chirograph.call(feature, name, input);
    if (!reply.ok) throw new ChirographError(reply.error);
    return reply.value;
  };
  return new Proxy({}, { get: (_target, name) => ask(String(name)) }) as Client<C>;
}

/** Hears what the main process emits for a feature, until the returned function is called. */
export function listen<Event>(feature: string, listener: (event: Event) => void): () => void {
  return chirograph.listen(feature, (event) => listener(event as Event));
}
