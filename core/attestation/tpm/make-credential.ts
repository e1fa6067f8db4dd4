// TPM2_MakeCredential in software (TPM 2.0 Library, part 1, "Credential Protection"). Only the TPM that holds the
// endorsement key can open the result, and it does so only while it also holds the named object.
import { cfb } from '@noble/ciphers/aes.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { numberToBytesBE } from '@noble/curves/utils.js';
import { hmac } from '@noble/hashes/hmac.js';
import { concat, unshared, utf8, type Random } from '../../encoding/bytes.ts';
import { CURVE_BYTES, HASH_BYTES, rsaJwk, type Hash } from '../key-material.ts';
import { say } from '../messages.ts';
import { parsing, refuse } from '../refusal.ts';
import { checkEndorsementKey } from './checks.ts';
import { HASH_FUNCTIONS, sized, type PublicArea } from './structures.ts';

const CURVES = { 'P-256': p256, 'P-384': p384, 'P-521': p521 };
const EMPTY = new Uint8Array();

/** TPM2B_ID_OBJECT, then TPM2B_ENCRYPTED_SECRET. The secret may be as long as the EK's name hash. */
export async function makeCredential(
  ek: PublicArea,
  name: Uint8Array,
  secret: Uint8Array,
  random: Random,
): Promise<Uint8Array> {
  const cipherBits = checkEndorsementKey(ek);
  const { seed, encrypted } = await shareSeed(ek, random);
  const storageKey = kdfA(ek.nameAlg, seed, 'STORAGE', name, cipherBits);
  const integrityKey = kdfA(ek.nameAlg, seed, 'INTEGRITY', EMPTY, HASH_BYTES[ek.nameAlg] * 8);
  const identity = cfb(storageKey, new Uint8Array(16)).encrypt(sized(secret));
  const integrity = hmac(HASH_FUNCTIONS[ek.nameAlg], integrityKey, concat(identity, name));
  return concat(sized(concat(sized(integrity), identity)), sized(encrypted));
}

/** Part 1, annexes B.10.4 (RSA) and C.6.4 (ECC). */
async function shareSeed({ key, nameAlg }: PublicArea, random: Random) {
  if (key.type === 'rsa') {
    const seed = random(HASH_BYTES[nameAlg]);
    const oaep = { name: 'RSA-OAEP', hash: nameAlg, label: unshared(label('IDENTITY')) };
    const imported = await crypto.subtle.importKey('jwk', rsaJwk(key), oaep, false, ['encrypt']);
    return { seed, encrypted: new Uint8Array(await crypto.subtle.encrypt(oaep, imported, unshared(seed))) };
  }
  if (key.type !== 'ec') refuse(say('tpmBadEk'));
  const [curve, size] = [CURVES[key.curve], CURVE_BYTES[key.curve]];
  const xOf = (point: Uint8Array) => point.subarray(1, 1 + size);
  const ephemeral = curve.utils.randomSecretKey(random(Math.ceil(size * 1.5)));
  const point = curve.getPublicKey(ephemeral, false);
  const shared = parsing('TPM', () => curve.getSharedSecret(ephemeral, key.bytes));
  // KDFe, for one block of output.
  const seed = HASH_FUNCTIONS[nameAlg](
    concat(uint32(1), xOf(shared), label('IDENTITY'), xOf(point), xOf(key.bytes)),
  );
  return { seed, encrypted: concat(sized(xOf(point)), sized(point.subarray(1 + size))) };
}

/** KDFa, for one block of output: no key here is longer than the hash. */
function kdfA(hash: Hash, key: Uint8Array, use: string, context: Uint8Array, bits: number): Uint8Array {
  return hmac(HASH_FUNCTIONS[hash], key, concat(uint32(1), label(use), context, uint32(bits))).subarray(
    0,
    bits / 8,
  );
}

const label = (text: string): Uint8Array => utf8(`${text}\0`);
const uint32 = (value: number): Uint8Array => numberToBytesBE(value, 4);
