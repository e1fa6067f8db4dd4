// Characters that draw nothing, or reorder their neighbours, let a text read one way and say another.
// The ranges are spelled out, not taken from Unicode properties: PDF pages are drawn from this rule and drawn
// again to be checked, so it must not move with the runtime's Unicode version.

/* oxlint-disable no-misleading-character-class -- each of these marks is matched alone */
const HIDDEN =
  /[\0-\x08\x0b-\x1f\x7f-\x9f\xad\u034f\u061c\u115f\u1160\u17b4\u17b5\u180b-\u180f\u200b-\u200f\u2028-\u202e\u2060-\u206f\u3164\ufe00-\ufe0f\ufeff\uffa0\ufff0-\ufffb\u{1bca0}-\u{1bca3}\u{1d173}-\u{1d17a}\u{e0000}-\u{e0fff}]/gu;

/** Persian and the Indic scripts spell with joiners, and Thai marks word ends with a zero-width space. */
const SPELLING = [
  { mark: /[\u200c\u200d]/, between: /[\u0620-\u065f\u066e-\u06d3\u0900-\u0963]/ },
  { mark: /\u200b/, between: /[\u0e01-\u0e4e]/ },
];

export interface TextRun {
  readonly text: string;
  /** The run stands for one hidden character, and its text is a label such as `[U+202E]`. */
  readonly hidden: boolean;
}

/** Splits a text into ordinary runs and a label for each hidden character. */
export function revealRuns(text: string): TextRun[] {
  const runs: TextRun[] = [];
  let done = 0;
  for (const { 0: character, index } of text.matchAll(HIDDEN)) {
    if (isSpelling(character, text.charAt(index - 1), text.charAt(index + 1))) continue;
    if (index > done) runs.push({ text: text.slice(done, index), hidden: false });
    runs.push({ text: `[${codePointName(character)}]`, hidden: true });
    done = index + character.length;
  }
  if (done < text.length) runs.push({ text: text.slice(done), hidden: false });
  return runs;
}

/** The text with a label in place of each hidden character. It holds no control but tab and line feed. */
export function reveal(text: string): string {
  return revealRuns(text)
    .map((run) => run.text)
    .join('');
}

export function hasHidden(text: string): boolean {
  return revealRuns(text).some((run) => run.hidden);
}

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function isSpelling(character: string, before: string, after: string): boolean {
  return SPELLING.some(
    ({ mark, between }) => mark.test(character) && between.test(before) && between.test(after),
  );
}
