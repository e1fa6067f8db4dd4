// What a dishonest party can do to a record: recompute its hashes, and sign with the keys that they hold.
import { toBase64, toHex, utf8 } from '../../core/encoding/bytes.ts';
import {
  anchorOf,
  challengeOf,
  sealMessage,
  secretHashOf,
  signerMessage,
  timeMessage,
} from '../../core/protocol/anchors.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { finalHashOf } from '../../core/protocol/final-hash.ts';
import { disclosureHash, named } from '../../core/protocol/identity.ts';
import { signWith } from '../../core/protocol/signing-key.ts';
import { runCeremony, seededRandom, testEnvironment } from './ceremony.ts';
import { es256Key, webauthnKey } from './keys.ts';

/** Recomputes every anchor and finalHash, and signs again wherever `keys[index]` is given. No rule is checked. */
export async function forge(original, keys = []) {
  const record = structuredClone(original);
  for (const [index, signer] of record.signers.entries()) {
    const earlier = record.signers.slice(0, index);
    signer.anchor = anchorOf(record.contract, earlier, signer);
    if (keys[index])
      signer.signature = await signWith(
        keys[index],
        signerMessage(record.contract.id, earlier, signer.anchor),
      );
  }
  if (record.seal) {
    record.seal.finalHash = finalHashOf(record);
    if (keys[0])
      record.seal.signature = await signWith(
        keys[0],
        sealMessage(record, record.seal.finalHash, record.seal),
      );
  }
  return record;
}

/** A copy of the record after `change` has edited it in place. */
export function edited(original, change) {
  const record = structuredClone(original);
  change(record);
  return record;
}

/** The path of every string, number, boolean and null in a value. */
export function leafPaths(value, path = []) {
  if (typeof value !== 'object' || value === null) return [path];
  return Object.entries(value).flatMap(([name, member]) => leafPaths(member, [...path, name]));
}

export const valueAt = (root, path) => path.reduce((value, name) => value[name], root);
export const withValue = (record, path, value) =>
  edited(record, (copy) => void (valueAt(copy, path.slice(0, -1))[path.at(-1)] = value));

export async function recordSignedBy(keys, { seed = 'test', ...options } = {}) {
  const parties = keys.map((key, index) => ({
    key,
    identity: named(`Signer ${index + 1}`),
    device: index ? 'phone' : 'desk',
  }));
  return (await runCeremony({ parties, environment: testEnvironment({ seed }), ...options })).sealed.record;
}

export const RELAY_KEY = es256Key('relay');

/** A sealed record in which every optional field has a value, and the keys that signed it. */
export async function fullRecord(keys = [es256Key('A'), webauthnKey(es256Key('B')), es256Key('C')]) {
  const file = (name, type) => attachmentOf(name, type, utf8(`contents of ${name}`));
  const draft = {
    document: file('lease.pdf', 'application/pdf'),
    evidence: [file('meter.jpg', 'image/jpeg')],
  };
  const terms = { title: 'Оренда · 租赁 · إيجار 🏠', details: 'Line one\n\t"two" \\ 3:three\n' };
  const record = structuredClone(await recordSignedBy(keys, { draft, terms }));
  const secret = seededRandom('secret')(32);
  for (const [index, signer] of record.signers.entries()) {
    const salt = toHex(seededRandom(index)(16));
    const time = timeMessage(toHex(challengeOf(record.contract.id, index)), signer.signedAt);
    Object.assign(signer, {
      email: `signer${index + 1}@example.org`,
      phoneHash: disclosureHash({ kind: 'phone', value: `+1 202 555 010${index}`, salt }),
      identityHash: disclosureHash({ kind: 'identity', value: `ab-000${index}`, salt }),
      photo: file(`photo-${index + 1}.jpg`, 'image/jpeg').ref,
      location: `53.3498${index},-6.26031`,
      timeSource: 'RELAY',
      timeProof: { key: RELAY_KEY.key, signature: (await signWith(RELAY_KEY, time)).value },
      token: { kind: 'example', chain: ['AAAA', 'BBBB'], note: `token ${index}` },
      challenge: index === 0 ? null : { credential: 'AAECAw==', secretHash: secretHashOf(secret) },
    });
  }
  record.seal.accepted = record.seal.accepted.map(() => ({
    assurance: 'none',
    belowMinimum: true,
    secret: toBase64(secret),
  }));
  record.seal.minimum = 'hardware';
  record.seal.journal = { id: '0a1b2c3d-0000-4000-8000-000000000001', sequence: 41, head: 'ab'.repeat(32) };
  return { record: await forge(record, keys), keys };
}
