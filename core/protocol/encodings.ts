// The paper's two injective encodings (section 5.1 and the appendices).
import { utf8Length } from '../encoding/bytes.ts';
import { ChirographError } from '../text/error.ts';
import { say } from './messages.ts';

export const SCHEME = 'CHIROGRAPH-v1';

const RS = '\x1e';
const US = '\x1f';

/** The tag, then the domain label and each value as `<byte length>:<value>\n`. */
export function lengthPrefixed(label: string, values: readonly string[]): string {
  let text = `${SCHEME}\n${utf8Length(label)}:${label}\n`;
  for (const value of values) text += `${utf8Length(value)}:${value}\n`;
  return text;
}

/**
 * Each field followed by RS, with US between the parts of a compound field. The paper's escaping map rewrites
 * RS to US, which makes two values collide; we refuse both bytes, so the map is the identity.
 */
export function separated(fields: readonly (string | readonly string[])[]): string {
  const parts = (field: string | readonly string[]) => (typeof field === 'string' ? [field] : field);
  if (fields.some((field) => parts(field).some(hasSeparator))) {
    throw new ChirographError(say('separator', { path: 'finalHash' }));
  }
  return fields.map((field) => parts(field).join(US) + RS).join('');
}

export const hasSeparator = (value: string): boolean => value.includes(RS) || value.includes(US);
