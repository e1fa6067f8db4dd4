// What to raise with the operator before anything is signed.
import type { FontSource } from '../pdf/font-source.ts';
import { glyphWarning } from '../pdf/glyphs.ts';
import type { Draft } from '../protocol/initiator.ts';
import { hasHidden } from '../text/hidden.ts';
import type { Message } from '../text/message.ts';
import { say } from './messages.ts';
import { hasBlank } from './template.ts';

export async function draftWarnings(
  { terms, document, evidence = [] }: Draft,
  fonts: FontSource,
): Promise<Message[]> {
  const files = [...(document ? [document] : []), ...evidence];
  const texts = [...Object.values(terms), ...files.map((file) => file.ref.name)];
  const glyphs = await glyphWarning(texts, fonts);
  return [
    ...(glyphs ? [glyphs] : []),
    ...(texts.some(hasHidden) ? [say('hiddenText')] : []),
    ...(hasBlank(terms.title + terms.details) ? [say('blankLeft')] : []),
  ];
}
