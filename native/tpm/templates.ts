// The TPMT_PUBLIC templates of every key that the desk has a TPM make.
import { fromHex } from '../../core/encoding/bytes.ts';
import { aesCfb, ALG, EMPTY, joined, OBJECT, sized, u16, u32 } from './wire.ts';

const CURVE = { p256: 3, p384: 4 };
const BORN_INSIDE = OBJECT.fixedTpm | OBJECT.fixedParent | OBJECT.sensitiveDataOrigin;
const STORAGE = BORN_INSIDE | OBJECT.restricted | OBJECT.decrypt;
/** No password of these keys can be guessed: each is empty or 256 random bits. So none counts toward lockout. */
const UNGUESSABLE = OBJECT.userWithAuth | OBJECT.noDa;

interface Shape {
  readonly attributes: number;
  readonly hash?: number;
  readonly policy?: Uint8Array;
  /** The symmetric algorithm, then the scheme. */
  readonly use: Uint8Array;
}

const head = (type: number, { attributes, hash = ALG.sha256, policy = EMPTY, use }: Shape): Buffer =>
  joined(u16(type), u16(hash), u32(attributes), sized(policy), use);
const ecc = (shape: Shape, curve: number, x: Uint8Array = EMPTY, y: Uint8Array = EMPTY): Buffer =>
  joined(head(ALG.ecc, shape), u16(curve), u16(ALG.null), sized(x), sized(y));
const rsa = (shape: Shape, bits: number, modulus: Uint8Array = EMPTY): Buffer =>
  joined(head(ALG.rsa, shape), u16(bits), u32(0), sized(modulus));

const wrapping = (bits: number): Buffer => joined(aesCfb(bits), u16(ALG.null));
const ECDSA = joined(u16(ALG.null), u16(ALG.ecdsa), u16(ALG.sha256));
const SIGNING = BORN_INSIDE | UNGUESSABLE | OBJECT.sign;

/** ECC, because a TPM can take ten seconds over an RSA primary. */
export const PARENT = ecc({ attributes: STORAGE | UNGUESSABLE, use: wrapping(128) }, CURVE.p256);
export const SIGNING_KEY = ecc({ attributes: SIGNING, use: ECDSA }, CURVE.p256);
export const ATTESTATION_KEY = ecc({ attributes: SIGNING | OBJECT.restricted, use: ECDSA }, CURVE.p256);

// TCG EK Credential Profile, annex B: PolicyA for the low range, and PolicyB for the high one.
const LOW: Shape = {
  attributes: STORAGE | OBJECT.adminWithPolicy,
  policy: fromHex('837197674484b3f81a90cc8d46a5d724fd52d76e06520b64f2a1da1b331469aa'),
  use: wrapping(128),
};
const HIGH: Shape = {
  attributes: LOW.attributes | OBJECT.userWithAuth,
  policy: fromHex('ca3d0a99a2b93906f7a3342414efcfb3a385d44cd1fd459089d19b5071c0b7a0'),
  use: wrapping(128),
};
const HIGH_384: Shape = {
  attributes: HIGH.attributes,
  hash: ALG.sha384,
  policy: fromHex(
    'b26e7d28d11a50bc53d882bcf5fd3a1a074148bb35d3b4e4cb1c0ad9bde419cacb47ba09699646150f9fc000f3f80e12',
  ),
  use: wrapping(256),
};

export interface EndorsementSlot {
  readonly name: string;
  readonly type: 'rsa' | 'ecc';
  /** The NV index of its certificate. */
  readonly index: number;
  /** Where a maker may have put a template of its own, and a nonce. */
  readonly templateIndex: number;
  readonly nonceIndex?: number;
  readonly template: Buffer;
}

function slot(name: string, index: number, template: Buffer): EndorsementSlot {
  const type = template.readUInt16BE() === ALG.rsa ? 'rsa' : 'ecc';
  const extras =
    index < 0x1c00012 ? { nonceIndex: index + 1, templateIndex: index + 2 } : { templateIndex: index + 1 };
  return { name, type, index, template, ...extras };
}

/** In order of preference: ECC keys are quicker to make, and shorter in an offer. */
export const ENDORSEMENT_SLOTS: readonly EndorsementSlot[] = [
  slot('P-256', 0x1c0000a, ecc(LOW, CURVE.p256, Buffer.alloc(32), Buffer.alloc(32))),
  slot('P-256', 0x1c00014, ecc(HIGH, CURVE.p256)),
  slot('P-384', 0x1c00016, ecc(HIGH_384, CURVE.p384)),
  slot('RSA-2048', 0x1c00002, rsa(LOW, 2048, Buffer.alloc(256))),
  slot('RSA-2048', 0x1c00012, rsa(HIGH, 2048)),
  slot('RSA-3072', 0x1c0001c, rsa(HIGH_384, 3072)),
];

/** A maker's nonce starts the modulus or the X coordinate, which a low-range template otherwise fills with zeros. */
export function withNonce(template: Buffer, nonce: Uint8Array): Buffer {
  const [fromEnd, room] = template.readUInt16BE() === ALG.rsa ? [256, 256] : [66, 32];
  const changed = Buffer.from(template);
  changed.set(nonce.subarray(0, room), changed.length - fromEnd);
  return changed;
}
