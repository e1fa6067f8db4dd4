// The structures of the TPM 2.0 Library, part 2, that evidence is made of.
import { sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { concat } from '../../encoding/bytes.ts';
import { ecKey, rsaKey, type Curve, type Hash, type KeyMaterial } from '../key-material.ts';
import { say } from '../messages.ts';
import { damaged, refuse } from '../refusal.ts';

const ALG = {
  rsa: 0x01,
  aes: 0x06,
  null: 0x10,
  rsassa: 0x14,
  rsaes: 0x15,
  pss: 0x16,
  ecdsa: 0x18,
  ecc: 0x23,
  cfb: 0x43,
};
const HASHES: Record<number, Hash> = { 0x04: 'SHA-1', 0x0b: 'SHA-256', 0x0c: 'SHA-384', 0x0d: 'SHA-512' };
const CURVES: Record<number, Curve> = { 3: 'P-256', 4: 'P-384', 5: 'P-521' };
const GENERATED_BY_TPM = 0xff544347;
/**
 * The most that a TPM2B_NAME or TPM2B_DATA holds. Windows Hello signs with SHA-1, and its key signs any data that
 * lacks the magic number, so a longer field would be room for the blocks of a chosen-prefix collision.
 */
const LONGEST_NAME = 66;
const ATTEST = { certify: 0x8017, quote: 0x8018 };

export const HASH_FUNCTIONS = { 'SHA-1': sha1, 'SHA-256': sha256, 'SHA-384': sha384, 'SHA-512': sha512 };

/** TPMA_OBJECT. */
const ATTRIBUTES = {
  fixedTPM: 1 << 1,
  fixedParent: 1 << 4,
  sensitiveDataOrigin: 1 << 5,
  restricted: 1 << 16,
  decrypt: 1 << 17,
  sign: 1 << 18,
} as const;

export interface PublicArea {
  readonly bytes: Uint8Array;
  readonly nameAlg: Hash;
  readonly attributes: number;
  /** The size in bits of the AES-CFB key with which a storage or endorsement key protects secrets. */
  readonly symmetric: number | null;
  readonly key: KeyMaterial;
}

export type Attest = { readonly extraData: Uint8Array } & (
  | { readonly type: 'certify'; readonly name: Uint8Array }
  | {
      readonly type: 'quote';
      readonly selection: readonly { readonly hash: Hash; readonly pcrs: readonly number[] }[];
      readonly pcrDigest: Uint8Array;
    }
);

export type TpmSignature = { readonly hash: Hash } & (
  | { readonly scheme: 'pkcs1' | 'pss'; readonly value: Uint8Array }
  | { readonly scheme: 'ecdsa'; readonly r: Uint8Array; readonly s: Uint8Array }
);

/** TPMT_PUBLIC. */
export function parsePublicArea(bytes: Uint8Array): PublicArea {
  const read = readerOf(bytes);
  const [type, nameAlg, attributes] = [read.number(2), read.hash(), read.number(4)];
  if (type !== ALG.rsa && type !== ALG.ecc) unsupported(type);
  read.sized(); // authPolicy
  const cipher = read.number(2);
  const [bits, mode] = cipher === ALG.null ? [] : [read.number(2), read.number(2)];
  const symmetric = cipher === ALG.aes && mode === ALG.cfb ? (bits ?? null) : null;
  const scheme = read.number(2);
  if (scheme !== ALG.null && scheme !== ALG.rsaes) read.take(2);
  const key = type === ALG.rsa ? readRsaKey(read) : readEccKey(read);
  return read.finish({ bytes, nameAlg, attributes, symmetric, key });
}

/** The name by which a TPM knows an object: it covers the key and every attribute. */
export function nameOf({ bytes, nameAlg }: PublicArea): Uint8Array {
  return concat(bytes.subarray(2, 4), HASH_FUNCTIONS[nameAlg](bytes));
}

export const hasAttribute = (area: PublicArea, name: keyof typeof ATTRIBUTES): boolean =>
  (area.attributes & ATTRIBUTES[name]) !== 0;

/** TPMS_ATTEST. A restricted key signs data that begins with the magic number only if the TPM wrote it. */
export function parseAttest(bytes: Uint8Array): Attest {
  const read = readerOf(bytes);
  if (read.number(4) !== GENERATED_BY_TPM) refuse(say('tpmNotGenerated'));
  const type = read.number(2);
  read.sized(LONGEST_NAME); // qualifiedSigner
  const extraData = read.sized(LONGEST_NAME);
  read.take(17 + 8); // clockInfo, firmwareVersion
  if (type === ATTEST.certify) {
    const [name] = [read.sized(LONGEST_NAME), read.sized(LONGEST_NAME)];
    return read.finish({ type: 'certify', extraData, name });
  }
  if (type !== ATTEST.quote) refuse(say('tpmNotGenerated'));
  const banks = read.number(4);
  const selection = Array.from({ length: banks > 16 ? damaged('TPM') : banks }, () => {
    const [hash, mask] = [read.hash(), read.take(read.number(1))];
    const all = Array.from({ length: mask.length * 8 }, (_, pcr) => pcr);
    return { hash, pcrs: all.filter((pcr) => (mask[pcr >> 3] ?? 0) & (1 << (pcr & 7))) };
  });
  return read.finish({ type: 'quote', extraData, selection, pcrDigest: read.sized() });
}

/** TPMT_SIGNATURE. */
export function parseSignature(bytes: Uint8Array): TpmSignature {
  const read = readerOf(bytes);
  const [scheme, hash] = [read.number(2), read.hash()];
  if (scheme === ALG.ecdsa) return read.finish({ scheme: 'ecdsa', hash, r: read.sized(), s: read.sized() });
  if (scheme !== ALG.rsassa && scheme !== ALG.pss) unsupported(scheme);
  return read.finish({ scheme: scheme === ALG.pss ? 'pss' : 'pkcs1', hash, value: read.sized() });
}

/** A TPM2B: the bytes behind their 16-bit length. */
export const sized = (bytes: Uint8Array): Uint8Array =>
  concat(Uint8Array.of(bytes.length >> 8, bytes.length), bytes);

type Reader = ReturnType<typeof readerOf>;

function readRsaKey(read: Reader): KeyMaterial {
  read.take(2); // keyBits
  const exponent = read.take(4);
  return rsaKey(read.sized(), exponent.some(Boolean) ? exponent : Uint8Array.of(1, 0, 1));
}

function readEccKey(read: Reader): KeyMaterial {
  const curve = read.number(2);
  if (read.number(2) !== ALG.null) read.take(2); // kdf
  return ecKey(CURVES[curve] ?? unsupported(curve), read.sized(), read.sized());
}

function readerOf(bytes: Uint8Array) {
  let offset = 0;
  const take = (length: number) =>
    offset + length > bytes.length ? damaged('TPM') : bytes.subarray(offset, (offset += length));
  const number = (length: number) => take(length).reduce((value, byte) => value * 256 + byte, 0);
  return {
    take,
    number,
    sized(most = Infinity): Uint8Array {
      const length = number(2);
      return length > most ? damaged('TPM') : take(length);
    },
    hash(): Hash {
      const id = number(2);
      return HASHES[id] ?? unsupported(id);
    },
    finish: <const T>(value: T): T => (offset === bytes.length ? value : damaged('TPM')),
  };
}

function unsupported(id: number): never {
  return refuse(say('unsupportedAlgorithm', { algorithm: `TPM 0x${id.toString(16)}` }));
}
