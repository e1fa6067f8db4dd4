// The order of text that runs both ways (Unicode Standard Annex 9), from bidi-js and its own tables.
import bidiModule, { type Bidi } from 'bidi-js';

// The package is CommonJS, and its types describe an ES module.
const bidi = (bidiModule as unknown as () => Bidi)();
const MAY_TURN = /[\u0590-\u08ff\ufb1d-\ufefc]/;

/** A paragraph's direction is that of its first letter, as on the screens. Without one it runs left to right. */
export function levelsOf(paragraph: string): { levels: Uint8Array | undefined; rightToLeft: boolean } {
  if (!MAY_TURN.test(paragraph)) return { levels: undefined, rightToLeft: false };
  const { levels, paragraphs } = bidi.getEmbeddingLevels(paragraph, 'auto');
  return { levels, rightToLeft: paragraphs[0]?.level === 1 };
}

export const isMark = (character: string): boolean =>
  character >= '\u0300' && bidi.getBidiCharTypeName(character) === 'NSM';

/** Rule L2: from the highest level down, each stretch at that level or above is reversed. */
export function visualOrder<Run extends { readonly level: number }>(logical: readonly Run[]): Run[] {
  const runs = [...logical];
  for (let level = runs.reduce((most, run) => Math.max(most, run.level), 0); level > 0; level--) {
    for (let start = 0, end = 0; start < runs.length; start = ++end) {
      while ((runs[end]?.level ?? -1) >= level) end++;
      runs
        .slice(start, end)
        .reverse()
        .forEach((run, index) => (runs[start + index] = run));
    }
  }
  return runs;
}
