// Reads the members of a token or annex item.
import { fromBase64 } from '../encoding/bytes.ts';
import { parseStrictJson } from '../encoding/strict-json.ts';
import { tagged, type Tagged } from '../protocol/field.ts';
import { ChirographError } from '../text/error.ts';
import { say } from './messages.ts';
import { refuse } from './refusal.ts';

export function checkMembers(item: Tagged, known: readonly string[]): void {
  const member = Object.keys(item).find((name) => name !== 'kind' && !known.includes(name));
  if (member !== undefined) refuse(say('unknownMember', { member }));
}

export function textIn(item: Tagged, member: string): string {
  const value = item[member];
  return typeof value === 'string' ? value : refuse(say('badMember', { member }));
}

export const bytesIn = (item: Tagged, member: string): Uint8Array => decode(textIn(item, member), member);

/** An absent list is an empty one. */
export function listIn(item: Tagged, member: string): Uint8Array[] {
  const value = item[member] ?? [];
  return typeof value === 'string'
    ? refuse(say('badMember', { member }))
    : value.map((text) => decode(text, member));
}

function decode(text: string, member: string): Uint8Array {
  try {
    return fromBase64(text);
  } catch (cause) {
    throw new ChirographError(say('badMember', { member }), { cause });
  }
}

/** A member that holds another token or statement, as JSON text. */
export function itemIn(item: Tagged, member: string, kind: string): Tagged {
  const inner = tagged.parse(parseStrictJson(textIn(item, member)), member);
  return inner.kind === kind ? inner : refuse(say('badMember', { member }));
}
