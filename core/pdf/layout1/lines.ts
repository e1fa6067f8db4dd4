// Breaks text into shaped lines (Unicode Standard Annex 14).
import { LineBreaker } from 'linebreak';
import { isMark, levelsOf, visualOrder } from './bidi.ts';
import type { Face, Shaped } from './face.ts';
import { LONGEST_RUN } from './harfbuzz.ts';
import type { Typecase } from './typecase.ts';

export interface Run extends Shaped {
  readonly face: Face;
  readonly level: number;
  readonly blank: boolean;
}

export interface Line {
  /** From left to right. */
  readonly runs: readonly Run[];
  /** In points. */
  readonly width: number;
  readonly rightToLeft: boolean;
}

export interface Type {
  readonly size: number;
  readonly bold?: boolean;
}

/** Two characters of one syllable, though the second is no mark: after a virama, or before a spacing vowel sign. */
const JOINED = /^\u094d|[\u0903\u093b-\u094f\u0e33]$/;

const widthOf = (runs: readonly Run[]) => runs.reduce((sum, run) => sum + run.width, 0);
const inkOf = (runs: readonly Run[]) => runs.slice(0, runs.findLastIndex((run) => !run.blank) + 1);

export function* linesOf(
  typecase: Typecase,
  text: string,
  { size, bold = false }: Type,
  width: number,
): Generator<Line> {
  const measure = width / size;
  for (const paragraph of typecase.shown(text).replaceAll('\t', '    ').split('\n')) {
    const { levels, rightToLeft } = levelsOf(paragraph);
    let [runs, used, start]: [Run[], number, number] = [[], 0, 0];
    const finish = (): Line => {
      const ink = inkOf(runs);
      [runs, used] = [[], 0];
      return { runs: levels ? visualOrder(ink) : ink, width: widthOf(ink) * size, rightToLeft };
    };
    for (const end of breaksOf(typecase, paragraph)) {
      const word = runsOf(typecase, paragraph.slice(start, end), bold, levels?.subarray(start, end));
      start = end;
      for (const piece of widthOf(inkOf(word)) > measure ? clustersOf(word) : [word]) {
        const ink = widthOf(inkOf(piece));
        if (used > 0 && ink > 0 && used + ink > measure) yield finish();
        for (const run of piece) runs.push(run);
        used += widthOf(piece);
      }
    }
    yield finish();
  }
}

/** Where each stretch that is best kept on one line ends. */
function breaksOf(typecase: Typecase, paragraph: string): number[] {
  const breaks: number[] = [];
  const breaker = new LineBreaker(paragraph);
  for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) breaks.push(found.position);
  const thai = typecase.thaiWords?.(paragraph) ?? [];
  return thai.length > 0 ? [...new Set([...breaks, ...thai])].sort((a, b) => a - b) : breaks;
}

/** Splits where the font or the direction changes, and around spaces. Shown text has no surrogate pairs. */
function runsOf(typecase: Typecase, text: string, bold: boolean, levels: Uint8Array | undefined): Run[] {
  const runs: Run[] = [];
  let face: Face | undefined;
  for (let start = 0, end = 0; start < text.length; start = end) {
    face = typecase.faceOf(text.charAt(start), bold, face);
    const [level, blank] = [levels?.[start] ?? 0, text[start] === ' '];
    for (end++; end < text.length && end - start < LONGEST_RUN; end++) {
      const character = text.charAt(end);
      if (
        (levels?.[end] ?? 0) !== level ||
        (character === ' ') !== blank ||
        typecase.faceOf(character, bold, face) !== face
      )
        break;
      // A long run is cut early, so that no letter loses its marks.
      if (end - start >= LONGEST_RUN - 8 && !isMark(character) && !JOINED.test(text.slice(end - 1, end + 1)))
        break;
    }
    const { clusters, width } = face.shape(text.slice(start, end), level % 2 === 1);
    runs.push({ clusters, width, face, level, blank });
  }
  return runs;
}

/** For a word wider than the line: each cluster alone, in reading order. */
function* clustersOf(word: readonly Run[]): Generator<Run[]> {
  for (const { clusters, face, level, blank } of word) {
    for (const cluster of level % 2 === 1 ? clusters.toReversed() : clusters)
      yield [{ clusters: [cluster], width: face.widthOf(cluster), face, level, blank }];
  }
}
