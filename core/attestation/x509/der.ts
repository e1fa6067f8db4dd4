// A reader of ASN.1 that opens one level at a time, so nesting costs nothing until a caller asks for it. It keeps
// each element's own bytes: real devices break DER's finer rules, and signatures cover the bytes as they came.
import { concat, toHex } from '../../encoding/bytes.ts';
import { damaged } from '../refusal.ts';

export const TAG = {
  boolean: 0x01,
  integer: 0x02,
  bits: 0x03,
  octets: 0x04,
  null: 0x05,
  oid: 0x06,
  enumerated: 0x0a,
  utcTime: 0x17,
  generalizedTime: 0x18,
  sequence: 0x30,
  set: 0x31,
} as const;

export interface Element {
  /** The first byte: class, form and, below 31, the number. */
  readonly tag: number;
  readonly number: number;
  readonly content: Uint8Array;
  /** The whole element. */
  readonly bytes: Uint8Array;
}

/** The element that begins at `start`. Whatever follows it is left unread. */
export function readElement(bytes: Uint8Array, start = 0): Element {
  let offset = start;
  const next = () => bytes[offset++] ?? damaged('DER');
  const tag = next();
  let number = tag & 0x1f;
  if (number === 0x1f) {
    number = 0;
    for (let byte = 0x80; byte & 0x80; number = number * 128 + (byte & 0x7f)) {
      byte = offset - start > 4 ? damaged('DER') : next();
    }
  }
  let length = next();
  if (length & 0x80) {
    let digits = length & 0x7f;
    if (digits === 0 || digits > 4) damaged('DER');
    for (length = 0; digits > 0; digits--) length = length * 256 + next();
  }
  const end = offset + length;
  if (end > bytes.length) damaged('DER');
  return { tag, number, content: bytes.subarray(offset, end), bytes: bytes.subarray(start, end) };
}

export function expectTag(element: Element | undefined, tag: number): Element {
  return element?.tag === tag ? element : damaged('DER');
}

export function childrenOf(element: Element | undefined, tag: number = TAG.sequence): Element[] {
  const { content } = expectTag(element, tag);
  const children: Element[] = [];
  for (let offset = 0; offset < content.length;) {
    const child = readElement(content, offset);
    children.push(child);
    offset += child.bytes.length;
  }
  return children;
}

/** What an explicit tag wraps. */
export const inside = (element: Element | undefined): Element =>
  readElement(element?.content ?? damaged('DER'));

export const octetsOf = (element: Element | undefined): Uint8Array => expectTag(element, TAG.octets).content;
export const bitsOf = (element: Element | undefined): Uint8Array =>
  expectTag(element, TAG.bits).content.subarray(1);

/** Some phones write true as 0x01, where DER demands 0xFF. */
export const booleanOf = (element: Element | undefined): boolean =>
  expectTag(element, TAG.boolean).content.some(Boolean);

export function numberOf(element: Element | undefined): number {
  const { content } = element?.tag === TAG.enumerated ? element : expectTag(element, TAG.integer);
  return content.reduce((value, byte) => value * 256 + byte, 0);
}

/** An integer of any size, as hex with no leading zeros. */
export const serialOf = (element: Element | undefined): string =>
  toHex(expectTag(element, TAG.integer).content).replace(/^0+(?!$)/, '');

export function oidOf(element: Element | undefined): string {
  const { content } = expectTag(element, TAG.oid);
  if (content.length > 64) damaged('DER');
  let text = '';
  let arc = 0;
  for (const byte of content) {
    arc = arc * 128 + (byte & 0x7f);
    if (byte & 0x80) continue;
    const top = Math.min(2, Math.floor(arc / 40));
    text += text ? `.${arc}` : `${top}.${arc - top * 40}`;
    arc = 0;
  }
  return text;
}

export const isTime = (element: Element | undefined): boolean =>
  element?.tag === TAG.utcTime || element?.tag === TAG.generalizedTime;

/** Milliseconds since 1970. Two-digit years run from 1950 (RFC 5280, section 4.1.2.5.1). */
export function timeOf(element: Element | undefined): number {
  if (!element || !isTime(element) || element.content.length > 32) damaged('DER');
  const text = String.fromCharCode(...element.content);
  const century = element.tag === TAG.generalizedTime ? '' : text < '50' ? '20' : '19';
  const parts = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?(?:\.\d+)?(?:Z|([+-]\d\d)(\d\d))$/.exec(
    century + text,
  );
  const [, year, month, day, hour, minute, second = '00', zone = '+00', zoneMinutes = '00'] =
    parts ?? damaged('DER');
  const time = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}:${zoneMinutes}`);
  return Number.isNaN(time) ? damaged('DER') : time;
}

export function encodeElement(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const content = concat(...parts);
  const digits: number[] = [];
  for (let rest = content.length; rest > 0; rest >>>= 8) digits.unshift(rest & 0xff);
  const length = content.length < 0x80 ? [content.length] : [0x80 | digits.length, ...digits];
  return concat(Uint8Array.of(tag, ...length), content);
}
