// The fonts that one document needs, and which of them draws each character.
import { codePointName, reveal } from '../../text/hidden.ts';
import type { FontSource } from '../font-source.ts';
import { isMark } from './bidi.ts';
import { loadFace, type Face } from './face.ts';
import { FAMILIES } from './families.ts';
import { loadThai, type WordStarts } from './thai.ts';

/** No script piles up more, and a taller pile would cover the line above. */
const MOST_MARKS = 5;
const PLAIN = /^[ -~]*$/;
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 0x20 + index));
/** `reveal` leaves these only inside words whose spelling needs them. They belong to the font around them. */
const JOINERS = '\u200b\u200c\u200d';

export class Typecase {
  thaiWords: WordStarts | undefined;
  readonly #fonts: FontSource;
  /** Regular and bold, or null for a character that no font has. */
  readonly #faces = new Map<string, readonly [Face, Face] | null>();

  constructor(fonts: FontSource) {
    this.#fonts = fonts;
  }

  /** Loads what these texts need. Only texts that were prepared can be set. */
  async prepare(texts: Iterable<string>): Promise<void> {
    const characters = new Set(this.#faces.size === 0 ? ASCII : '');
    for (const text of texts)
      if (!PLAIN.test(text)) for (const character of reveal(text)) characters.add(character);
    const families = new Map<string, readonly [Face, Face]>();
    for (const character of characters) {
      if (this.#faces.has(character) || `\t\n${JOINERS}`.includes(character)) continue;
      const code = character.codePointAt(0) ?? 0;
      this.#faces.set(character, null);
      for (const family of FAMILIES.filter(({ ranges }) =>
        ranges.some(([first, last]) => code >= first && code <= last),
      )) {
        const pair =
          families.get(family.name) ??
          (await Promise.all([loadFace(this.#fonts, family, false), loadFace(this.#fonts, family, true)]));
        families.set(family.name, pair);
        if (!pair.every((face) => face.has(code))) continue;
        this.#faces.set(character, pair);
        break;
      }
    }
    if (families.has('thai')) this.thaiWords = await loadThai(this.#fonts);
  }

  /** The prepared characters that no font has. */
  get missing(): string[] {
    return [...this.#faces].flatMap(([character, faces]) => (faces ? [] : character));
  }

  /** The text as it is drawn: a character that is hidden, lacks a glyph or piles too high stands as its code. */
  shown(text: string): string {
    let marks = 0;
    let next = 0;
    return reveal(text).replace(/[^\t\n -~]/gu, (character, offset: number) => {
      marks = isMark(character) || JOINERS.includes(character) ? (offset === next ? marks + 1 : 1) : 0;
      next = offset + character.length;
      const drawn = (JOINERS.includes(character) || this.#faces.get(character)) && marks <= MOST_MARKS;
      return drawn ? character : `[${codePointName(character)}]`;
    });
  }

  /** For a character of shown text. `before` is the face of the character before it. */
  faceOf(character: string, bold: boolean, before: Face | undefined): Face {
    const face = this.#faces.get(character)?.[bold ? 1 : 0] ?? before ?? this.#faces.get(' ')?.[0];
    if (!face) throw new Error('No font was prepared.');
    return face;
  }
}
