// The standard security handler, revisions 2 to 6 (ISO 32000-2, 7.6.4). It only ever opens files.
import { cbc } from '@noble/ciphers/aes.js';
import { md5 } from '@noble/hashes/legacy.js';
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { concat, equalBytes, fromHex, utf8 } from '../../encoding/bytes.ts';
import { ChirographError } from '../../text/error.ts';
import { say } from '../messages.ts';
import { metered, spend, type Budget } from './budget.ts';
import { Dict, Stream, type Value } from './objects.ts';
import type { ObjectId } from './parser.ts';
import { latin1Bytes } from './strings.ts';

/** Returns an object with its strings and its stream decrypted. */
export type Decrypt = (value: Value, id: ObjectId, budget: Budget) => Value;

const PADDING = fromHex('28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a');
/** In values: deriving a string's key takes about as long as parsing this many. */
const KEY_COST = 60;
const NOTHING = new Uint8Array(0);

/** Throws unless the password is the user's or the owner's. A file locked only against changes opens with none. */
export function unlock(lock: Dict, fileId: Uint8Array, password: string): Decrypt {
  const revision = lock.number('R') ?? 0;
  if (lock.name('Filter') !== 'Standard' || revision < 2 || revision > 6)
    throw new ChirographError(say('unknownLock'));
  const spellings =
    password === '' ? [NOTHING] : [utf8(password.normalize('NFKC')), utf8(password), latin1Bytes(password)];
  for (const spelling of spellings) {
    const key = revision >= 5 ? aesKey(lock, spelling.subarray(0, 127)) : md5Key(lock, fileId, spelling);
    if (key) return decrypter(lock, key);
  }
  throw new ChirographError(say(password === '' ? 'password' : 'wrongPassword'));
}

function decrypter(lock: Dict, key: Uint8Array): Decrypt {
  const methodOf = (filter = 'Identity') =>
    (lock.number('V') ?? 0) < 4 ? 'V2' : lock.dict('CF')?.dict(filter)?.name('CFM');
  const decrypt: Decrypt = (value, id, budget) => {
    if (value instanceof Uint8Array || value instanceof Stream) spend(budget, 'values', KEY_COST);
    if (value instanceof Uint8Array)
      return metered(decryptBytes(value, methodOf(lock.name('StrF')), key, id), budget);
    if (Array.isArray(value))
      return metered(
        value.map((member) => decrypt(member, id, budget)),
        budget,
      );
    if (!(value instanceof Dict) || value.entries.get('Type') === 'XRef') return value;
    for (const [name, member] of value.entries) value.set(name, decrypt(member, id, budget));
    if (
      value instanceof Stream &&
      !(value.name('Type') === 'Metadata' && lock.get('EncryptMetadata') === false)
    ) {
      spend(budget, 'bytes', value.data.length >> 1);
      value.data = decryptBytes(value.data, methodOf(takeCryptFilter(value) ?? lock.name('StmF')), key, id);
    }
    return value;
  };
  return decrypt;
}

/** A stream may name its own crypt filter (7.4.10), which means nothing once it is decrypted. */
function takeCryptFilter(stream: Stream): string | undefined {
  const [first, ...filters] = stream.list('Filter');
  if (first !== 'Crypt') return undefined;
  const [own, ...parameters] = stream.list('DecodeParms');
  stream.set('Filter', filters.length > 0 ? filters : null);
  stream.set('DecodeParms', parameters.length > 0 ? parameters : null);
  return (own instanceof Dict && own.name('Name')) || 'Identity';
}

function decryptBytes(
  data: Uint8Array,
  method: string | undefined,
  key: Uint8Array,
  id: ObjectId,
): Uint8Array {
  if (method === 'AESV3') return aes(key, data);
  if (method !== 'V2' && method !== 'AESV2') return data;
  const salt = concat(
    littleEndian(id.number, 3),
    littleEndian(id.generation, 2),
    method === 'V2' ? NOTHING : utf8('sAlT'),
  );
  const own = md5(concat(key, salt)).subarray(0, key.length + 5);
  return method === 'V2' ? rc4(own, data) : aes(own, data);
}

/** Algorithms 2 and 4 to 7. */
function md5Key(lock: Dict, fileId: Uint8Array, password: Uint8Array): Uint8Array | undefined {
  const revision = lock.number('R') ?? 0;
  const bits = lock.number('V') === 4 ? 128 : revision === 2 ? 40 : (lock.number('Length') ?? 40);
  const length = Math.min(16, Math.max(5, bits >> 3));
  const [owner, user] = [(lock.bytes('O') ?? NOTHING).subarray(0, 32), lock.bytes('U') ?? NOTHING];
  const stretch = (input: Uint8Array) => {
    let hash: Uint8Array = md5(input).subarray(0, length);
    for (let round = 0; revision > 2 && round < 50; round++) hash = md5(hash).subarray(0, length);
    return hash;
  };
  // RC4 is an XOR with a key stream, so the order of these passes does not matter.
  const passes = (key: Uint8Array, input: Uint8Array) => {
    let data = input;
    for (let pass = 0; pass < (revision > 2 ? 20 : 1); pass++)
      data = rc4(
        key.map((byte) => byte ^ pass),
        data,
      );
    return data;
  };
  const clearMetadata = revision > 3 && lock.get('EncryptMetadata') === false ? littleEndian(-1, 4) : NOTHING;
  const padded = concat(password, PADDING).subarray(0, 32);
  return [padded, passes(stretch(padded), owner)]
    .map((candidate) =>
      stretch(concat(candidate, owner, littleEndian(lock.number('P') ?? 0, 4), fileId, clearMetadata)),
    )
    .find((key) => {
      const proof = passes(key, revision > 2 ? md5(concat(PADDING, fileId)) : PADDING);
      return equalBytes(proof, user.subarray(0, proof.length));
    });
}

/** Algorithm 2.A. */
function aesKey(lock: Dict, password: Uint8Array): Uint8Array | undefined {
  const hash = lock.number('R') === 5 ? (...parts: Uint8Array[]) => sha256(concat(...parts)) : hardenedHash;
  for (const [role, extra] of [
    ['U', NOTHING],
    ['O', (lock.bytes('U') ?? NOTHING).subarray(0, 48)],
  ] as const) {
    const [proof, wrapped] = [lock.bytes(role) ?? NOTHING, lock.bytes(`${role}E`) ?? NOTHING];
    if (
      wrapped.length < 32 ||
      !equalBytes(hash(password, proof.subarray(32, 40), extra), proof.subarray(0, 32))
    )
      continue;
    const key = hash(password, proof.subarray(40, 48), extra);
    return cbc(key, new Uint8Array(16), { disablePadding: true }).decrypt(wrapped.slice(0, 32));
  }
  return undefined;
}

/** Algorithm 2.B. */
function hardenedHash(password: Uint8Array, salt: Uint8Array, extra: Uint8Array): Uint8Array {
  let key: Uint8Array = sha256(concat(password, salt, extra));
  for (let round = 1; ; round++) {
    const repeated = concat(...Array<Uint8Array>(64).fill(concat(password, key, extra)));
    const mixed = cbc(key.slice(0, 16), key.slice(16, 32), { disablePadding: true }).encrypt(repeated);
    const choice = mixed.subarray(0, 16).reduce((sum, byte) => sum + byte, 0) % 3;
    key = (choice === 0 ? sha256 : choice === 1 ? sha384 : sha512)(mixed);
    if (round >= 64 && (mixed.at(-1) ?? 0) <= round - 32) return key.subarray(0, 32);
  }
}

/** Some writers pad wrongly, and viewers show their files all the same. */
function aes(key: Uint8Array, data: Uint8Array): Uint8Array {
  if (data.length < 32) return NOTHING;
  const blocks = new Uint8Array(data.subarray(16, data.length - (data.length % 16)));
  const clear = cbc(key, new Uint8Array(data.subarray(0, 16)), { disablePadding: true }).decrypt(blocks);
  const padding = clear.at(-1) ?? 0;
  return padding <= 16 ? clear.subarray(0, clear.length - padding) : clear;
}

function rc4(key: Uint8Array, data: Uint8Array): Uint8Array {
  const box = Uint8Array.from({ length: 256 }, (_, index) => index);
  let other = 0;
  const swap = (index: number, step: number) => {
    const held = box[index] ?? 0;
    other = (other + held + step) & 0xff;
    box[index] = box[other] ?? 0;
    box[other] = held;
    return box[(held + (box[index] ?? 0)) & 0xff] ?? 0;
  };
  for (let index = 0; index < 256; index++) swap(index, key[index % key.length] ?? 0);
  other = 0;
  return data.map((byte, index) => byte ^ swap((index + 1) & 0xff, 0));
}

function littleEndian(value: number, length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, index) => value >> (8 * index));
}
