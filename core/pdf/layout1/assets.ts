import { unzlibSync } from 'fflate';
import { ChirographError } from '../../text/error.ts';
import type { FontSource } from '../font-source.ts';
import { say } from '../messages.ts';

const loaded = new WeakMap<FontSource, Map<string, Promise<unknown>>>();

/** Loads a file of assets/fonts and builds something from it, once for each source. A failure is tried again. */
export function asset<T>(
  fonts: FontSource,
  name: string,
  build: (bytes: Uint8Array) => T | Promise<T>,
): Promise<T> {
  const known = loaded.get(fonts) ?? new Map<string, Promise<unknown>>();
  loaded.set(fonts, known);
  const load = async () => {
    try {
      return await build(unzlibSync(await fonts(`${name}.z`)));
    } catch (cause) {
      known.delete(name);
      throw cause instanceof ChirographError
        ? cause
        : new ChirographError(say('fontsUnavailable', { file: name }), { cause });
    }
  };
  if (!known.has(name)) known.set(name, Promise.resolve().then(load));
  return known.get(name) as Promise<T>;
}
