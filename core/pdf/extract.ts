// Takes the record and its files out of a PDF. It checks each file's hash, and no signature.
import { sha256Hex } from '../crypto/hash.ts';
import { decodeUnicode } from '../encoding/unicode-file.ts';
import { recordFiles, type Bundle, type Files } from '../protocol/bundle.ts';
import { LIMITS } from '../protocol/limits.ts';
import { readRecord } from '../protocol/record-json.ts';
import type { SignedRecord } from '../protocol/record.ts';
import { ChirographError } from '../text/error.ts';
import { RECORD_NAME, TURN_NAME } from './attachment-names.ts';
import { bomb, rethrowUnlessDamage } from './file/budget.ts';
import type { PdfFile } from './file/pdf-file.ts';
import { latin1 } from './file/strings.ts';
import { attachmentsOf } from './file/trees.ts';
import { say } from './messages.ts';
import { contentsOf, isPdf, openPdf } from './open.ts';

export { isPdf } from './open.ts';

/** More than a record can name, with room for some that were added. */
const MOST_ATTACHMENTS = 200;

export function extractBundle(pdf: Uint8Array): Bundle & { readonly text: string } {
  const file = openPdf(pdf);
  const json = recordBytesOf(file);
  const record = readRecord(json);
  return { record, files: filesOf(file, record).files, text: decodeUnicode(json) };
}

/** The quick way, which unpacks nothing but the record. */
export const extractRecord = (pdf: Uint8Array): SignedRecord => readRecord(recordBytesOf(openPdf(pdf)));

/** From a PDF or a record's JSON. */
export const readBundle = (bytes: Uint8Array): Bundle =>
  isPdf(bytes) ? extractBundle(bytes) : { record: readRecord(bytes), files: new Map() };

export function recordBytesOf(file: PdfFile): Uint8Array {
  const attachments = attachmentsOf(file.catalog);
  const [first, second] = attachments.filter(({ name }) => name === RECORD_NAME);
  if (second) throw new ChirographError(say('twoRecords'));
  if (!first)
    throw new ChirographError(
      say(attachments.some(({ name }) => name === TURN_NAME) ? 'carrierOnly' : 'unsigned'),
    );
  return contentsOf(file, first.stream, LIMITS.record);
}

/** The attachments that the record names, and how many it does not. Throws if one of those is another record. */
export function filesOf(file: PdfFile, record: SignedRecord): { files: Files; strays: number } {
  const named = recordFiles(record);
  const attachments = attachmentsOf(file.catalog).filter(({ name }) => name !== RECORD_NAME);
  if (attachments.length > MOST_ATTACHMENTS) throw bomb();
  const files = new Map<string, Uint8Array>();
  let [strays, room] = [0, LIMITS.attachments + LIMITS.record];
  for (const { stream } of attachments) {
    let bytes: Uint8Array | undefined;
    try {
      bytes = contentsOf(file, stream, room);
      room -= bytes.length;
    } catch (error) {
      rethrowUnlessDamage(error);
    }
    const alike = named.filter(({ size }) => size === bytes?.length);
    const hash = bytes && alike.length > 0 ? sha256Hex(bytes) : '';
    if (bytes && alike.some(({ sha256 }) => sha256 === hash)) files.set(hash, bytes);
    else if (bytes && looksLikeRecord(bytes)) throw new ChirographError(say('twoRecords'));
    else strays++;
  }
  return { files, strays };
}

const looksLikeRecord = (bytes: Uint8Array) => /"scheme"\s*:\s*"CHIROGRAPH-/.test(latin1(bytes, 0, 4096));
