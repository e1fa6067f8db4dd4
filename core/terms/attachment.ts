import { utf8Length } from '../encoding/bytes.ts';
import { attachmentOf, type Attachment } from '../protocol/bundle.ts';
import { mediaTypeOf } from './media-type.ts';

/** A file from someone's disk, under the nearest name that a record can hold. */
export function attachFile(name: string, bytes: Uint8Array): Attachment {
  return attachmentOf(signableName(name), mediaTypeOf(name), bytes);
}

/** File systems allow backslashes, controls and names of 255 characters. A name is cut before its extension. */
export function signableName(name: string): string {
  const characters = Array.from(name.toWellFormed().replace(/[\0-\x1f/\\]/g, '_') || 'file');
  while (utf8Length(characters.join('')) > 255) characters.splice(-10, 1);
  return characters.join('');
}
