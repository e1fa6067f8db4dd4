// Thai puts no space between words, yet lines may break only there. BudouX's model scores each gap by the characters
// around it. Intl.Segmenter would do too, but differently on each runtime.
import { fromUtf8 } from '../../encoding/bytes.ts';
import type { FontSource } from '../font-source.ts';
import { asset } from './assets.ts';

/** The offsets in a text at which a Thai word follows another. */
export type WordStarts = (text: string) => number[];

/** Each feature, and the stretch that it reads around a gap. */
const FEATURES = Object.entries({
  UW1: [-3, -2],
  UW2: [-2, -1],
  UW3: [-1, 0],
  UW4: [0, 1],
  UW5: [1, 2],
  UW6: [2, 3],
  BW1: [-2, 0],
  BW2: [-1, 1],
  BW3: [0, 2],
  TW1: [-3, 0],
  TW2: [-2, 1],
  TW3: [-1, 2],
  TW4: [0, 3],
} as const);
/** A word neither ends in a leading vowel nor starts with a mark or a following vowel. */
const POSSIBLE_GAP = /[\u0e01-\u0e3a\u0e45-\u0e4e](?=[\u0e01-\u0e2e\u0e40-\u0e44])/g;

export function loadThai(fonts: FontSource): Promise<WordStarts> {
  return asset(fonts, 'thai-words.json', (bytes) => {
    const model = JSON.parse(fromUtf8(bytes)) as Record<string, Record<string, number>>;
    const total = Object.values(model)
      .flatMap((weights) => Object.values(weights))
      .reduce((sum, weight) => sum + weight, 0);
    const score = (text: string, gap: number) =>
      FEATURES.reduce(
        (sum, [name, [from, to]]) => sum + (model[name]?.[text.substring(gap + from, gap + to)] ?? 0),
        0,
      );
    return (text) =>
      Array.from(text.matchAll(POSSIBLE_GAP), ({ index }) => index + 1).filter(
        (gap) => 2 * score(text, gap) > total,
      );
  });
}
