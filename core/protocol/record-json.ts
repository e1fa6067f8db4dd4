import { excerpt } from '../encoding/excerpt.ts';
import { parseStrictJson } from '../encoding/strict-json.ts';
import { decodeUnicode } from '../encoding/unicode-file.ts';
import { ChirographError } from '../text/error.ts';
import { SCHEME } from './encodings.ts';
import { LIMITS } from './limits.ts';
import { say } from './messages.ts';
import { recordField, type SignedRecord } from './record.ts';

/** Reads a record's JSON, however an editor saved it. It checks the form, not the signatures. */
export function readRecord(file: Uint8Array | string): SignedRecord {
  if (file.length === 0) throw new ChirographError(say('empty'));
  if (file.length > LIMITS.record) throw new ChirographError(say('recordTooLarge', { limit: LIMITS.record }));
  const text = typeof file === 'string' ? file.replace(/^\ufeff/, '') : decodeUnicode(file);
  if (!/^\s*\{/.test(text)) throw new ChirographError(say('notRecord'));
  return parseRecord(parseStrictJson(text));
}

/** Checks the form of a parsed value. An absent seal or annex is an empty one. */
export function parseRecord(value: unknown): SignedRecord {
  if (
    typeof value !== 'object' ||
    value === null ||
    !('scheme' in value) ||
    typeof value.scheme !== 'string'
  ) {
    throw new ChirographError(say('notRecord'));
  }
  if (value.scheme !== SCHEME) {
    const newer = /^CHIROGRAPH-v([2-9]|[1-9]\d{1,3})$/.test(value.scheme);
    throw new ChirographError(
      say(newer ? 'newerScheme' : 'foreignScheme', { scheme: excerpt(value.scheme.slice(0, 40)) }),
    );
  }
  return recordField.parse({ seal: null, annex: [], ...value }, 'record');
}

/** The same record always gives the same text. */
export function writeRecord(record: SignedRecord): string {
  const { annex, ...signed } = parseRecord(record);
  return `${JSON.stringify(annex.length > 0 ? { ...signed, annex } : signed, null, 2)}\n`;
}
