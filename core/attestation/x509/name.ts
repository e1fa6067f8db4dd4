import { toHex } from '../../encoding/bytes.ts';
import { excerpt } from '../refusal.ts';
import { childrenOf, oidOf, TAG, type Element } from './der.ts';

export const ATTRIBUTE = { commonName: '2.5.4.3', organisation: '2.5.4.10', unit: '2.5.4.11' } as const;

const BMP_STRING = 0x1e;
const lenientUtf8 = new TextDecoder();

export type Name = readonly (readonly [oid: string, value: string])[];

export function readName(element: Element | undefined): Name {
  return childrenOf(element)
    .flatMap((set) => childrenOf(set, TAG.set))
    .map((pair) => {
      const [type, value] = childrenOf(pair);
      return [oidOf(type), value ? textOf(value) : ''];
    });
}

export const attributeOf = (name: Name, oid: string): string | undefined =>
  name.find(([type]) => type === oid)?.[1];

/** Equal for two spellings of one name: issuers differ in string types, case and the order of SETs. */
export function nameKey(name: Name): string {
  return name
    .map(([type, value]) => `${type}=${value.trim().replace(/\s+/g, ' ').toLowerCase()}`)
    .sort()
    .join('\n');
}

/** A short form for people. */
export function nameText(name: Name): string {
  return excerpt(attributeOf(name, ATTRIBUTE.commonName) ?? name.map(([, value]) => value).join(', '));
}

function textOf({ tag, content }: Element): string {
  if (tag & 0x20) return toHex(content);
  return (tag === BMP_STRING ? new TextDecoder('utf-16be') : lenientUtf8).decode(content);
}
