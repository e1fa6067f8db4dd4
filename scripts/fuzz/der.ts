// DER for seeds. Nothing is signed: the parsers run before any signature is checked.
import { readFileSync } from 'node:fs';
import type { ShippedRoots } from '../../core/attestation/trust/build.ts';
import { encodeElement, TAG } from '../../core/attestation/x509/der.ts';
import { fromBase64, fromHex, utf8 } from '../../core/encoding/bytes.ts';

export const sequence = (...parts: Uint8Array[]): Uint8Array => encodeElement(TAG.sequence, ...parts);
export const set = (...parts: Uint8Array[]): Uint8Array => encodeElement(TAG.set, ...parts);
export const tagged = (...parts: Uint8Array[]): Uint8Array => encodeElement(0xa0, ...parts);
export const octets = (bytes: Uint8Array): Uint8Array => encodeElement(TAG.octets, bytes);
export const integer = (value: number): Uint8Array => encodeElement(TAG.integer, Uint8Array.of(value));
export const oid = (hex: string): Uint8Array => encodeElement(TAG.oid, fromHex(hex));
export const time = encodeElement(0x18, utf8('20260314093000Z'));
export const ECDSA_SHA256 = sequence(oid('2a8648ce3d040302'));
export const signature = sequence(integer(1), integer(2));

const { roots } = JSON.parse(
  readFileSync(new URL('../../assets/roots/roots.json', import.meta.url), 'utf8'),
) as ShippedRoots;

/** One shipped root for each purpose. */
export const CERTIFICATES = [...new Map(roots.map((root) => [root.purposes.join(), root])).values()].map(
  ({ certificate }) => fromBase64(certificate),
);

const issuer = sequence(set(sequence(oid('550403'), encodeElement(0x0c, utf8('Maker')))));
export const REVOCATION_LIST = sequence(
  sequence(integer(1), ECDSA_SHA256, issuer, time, time, sequence(sequence(integer(7), time))),
  ECDSA_SHA256,
  encodeElement(0x03, Uint8Array.of(0), signature),
);
