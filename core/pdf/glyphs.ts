import { codePointName } from '../text/hidden.ts';
import type { Message } from '../text/message.ts';
import type { FontSource } from './font-source.ts';
import { Typecase } from './layout1/typecase.ts';
import { importWords } from './messages.ts';

const MOST_NAMED = 12;

/** The characters that the PDF would show as codes for want of a glyph. It loads every font that the texts need. */
export async function missingGlyphs(texts: Iterable<string>, fonts: FontSource): Promise<string[]> {
  const typecase = new Typecase(fonts);
  await typecase.prepare(texts);
  return typecase.missing;
}

/** What to tell a signer about those characters, if there are any. */
export async function glyphWarning(texts: Iterable<string>, fonts: FontSource): Promise<Message | null> {
  const names = (await missingGlyphs(texts, fonts)).map(
    (character) => `${character} [${codePointName(character)}]`,
  );
  if (names.length === 0) return null;
  return importWords('missingGlyphs', {
    characters: names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ', …' : ''),
  });
}
