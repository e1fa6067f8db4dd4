// A module hook that adds Istanbul's counters to the files that a target covers.
import type { InitializeHook, LoadHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { createInstrumenter } from 'istanbul-lib-instrument';

const instrumenter = createInstrumenter({ esModules: true });
let prefixes: readonly string[] = [];

export const initialize: InitializeHook<readonly string[]> = (given) => void (prefixes = given);

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context);
  if (!prefixes.some((prefix) => url.startsWith(prefix))) return loaded;
  const source = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  return { ...loaded, source: instrumenter.instrumentSync(source, fileURLToPath(url)) };
};
