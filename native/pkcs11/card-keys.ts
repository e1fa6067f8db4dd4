// The signing keys on a card.
import { randomBytes } from 'node:crypto';
import { toPublicKey } from '../../core/attestation/key-material.ts';
import { certificatesIn } from '../../core/attestation/x509/certificate.ts';
import { derFromNumbers } from '../../core/crypto/ecdsa.ts';
import { sha256 } from '../../core/crypto/hash.ts';
import { publicKeyOf, type PublicKey } from '../../core/crypto/public-key.ts';
import { concat, fromHex } from '../../core/encoding/bytes.ts';
import { ChirographError } from '../../core/text/error.ts';
import { textOf } from './cards.ts';
import { say } from './messages.ts';
import { CLASS, type Session } from './session.ts';

const MECHANISM = { rsaPkcs1: 0x1, generateEc: 0x1040, ecdsa: 0x1041 };
/** The curve's object identifier, in DER. */
const P256 = fromHex('06082a8648ce3d030107');
/** RFC 8017, section 9.2. Cards that cannot hash still sign a DigestInfo. */
const SHA256_DIGEST_INFO = fromHex('3031300d060960864801650304020105000420');
/** Yubico's module gives this label to slot f9's certificate, and adds the slot's name for a key's own. */
const PIV_ATTESTATION = 'X.509 Certificate for PIV Attestation';

export interface CardKey {
  readonly id: Uint8Array;
  readonly label: string;
  readonly key: PublicKey;
  /** A YubiKey's attestation of this key, then the certificate of the key that signed it. Otherwise empty. */
  readonly attestation: Uint8Array[];
}

/** Attested keys come first, then those that the card labels for signatures. */
export async function usableKeys(session: Session): Promise<CardKey[]> {
  const keys = [];
  for (const object of await session.find({ class: CLASS.privateKey, sign: true })) {
    const [id, label] = [await session.read(object, 'id'), textOf(await session.read(object, 'label'))];
    const key = label.endsWith('PIV Attestation') ? null : await publicKeyWith(session, id);
    if (key) keys.push({ id, label, key, attestation: await pivAttestation(session, id) });
  }
  const rank = ({ attestation, label }: CardKey) => attestation.length + Number(/sign/i.test(label));
  return keys.sort((a, b) => rank(b) - rank(a));
}

export async function generateKey(session: Session): Promise<CardKey> {
  const shared = { id: randomBytes(16), label: 'Chirograph', token: true };
  await session.generate(
    MECHANISM.generateEc,
    { ...shared, curve: P256, verify: true, private: false },
    { ...shared, sign: true, private: true, sensitive: true, extractable: false },
  );
  const key = await publicKeyWith(session, shared.id);
  if (!key) throw new ChirographError(say('noKey'));
  return { id: shared.id, label: shared.label, key, attestation: [] };
}

export async function privateKeyWith(session: Session, id: Uint8Array): Promise<number> {
  const [object] = await session.find({ class: CLASS.privateKey, id });
  if (object === undefined) throw new ChirographError(say('keyGone'));
  return object;
}

export async function signOnCard(
  session: Session,
  { id, key }: Pick<CardKey, 'id' | 'key'>,
  message: Uint8Array,
  confirm: () => Promise<void>,
): Promise<Uint8Array> {
  const object = await privateKeyWith(session, id);
  const [wantsPinAgain] = await session.read(object, 'alwaysAuthenticate');
  const between = wantsPinAgain ? confirm : async () => {};
  if (key.alg === 'RS256') {
    return session.sign(object, MECHANISM.rsaPkcs1, concat(SHA256_DIGEST_INFO, sha256(message)), between);
  }
  const raw = await session.sign(object, MECHANISM.ecdsa, sha256(message), between);
  return derFromNumbers(raw.subarray(0, raw.length / 2), raw.subarray(raw.length / 2));
}

/** From the public key object or, on the many cards that have none, the certificate. Null if it may not sign. */
async function publicKeyWith(session: Session, id: Uint8Array): Promise<PublicKey | null> {
  const [object] = await session.find({ class: CLASS.publicKey, id });
  if (object === undefined) {
    const [holder] = await session.find({ class: CLASS.certificate, id });
    const [certificate] = holder === undefined ? [] : certificatesIn(await session.read(holder, 'value'));
    return certificate ? ifSound(() => toPublicKey(certificate.key)) : null;
  }
  if ((await session.read(object, 'curve')).equals(P256)) {
    // The standard wraps the point in an OCTET STRING, and some modules do not.
    const point = (await session.read(object, 'point')).subarray(-64);
    return ifSound(() => publicKeyOf('ES256', point.subarray(0, 32), point.subarray(32)));
  }
  const numbers = [await session.read(object, 'modulus'), await session.read(object, 'exponent')];
  return ifSound(() => publicKeyOf('RS256', ...numbers));
}

function ifSound(read: () => PublicKey): PublicKey | null {
  try {
    return read();
  } catch {
    return null;
  }
}

async function pivAttestation(session: Session, id: Uint8Array): Promise<Uint8Array[]> {
  const [device] = await session.find({ class: CLASS.certificate, label: PIV_ATTESTATION });
  if (device === undefined) return [];
  for (const object of await session.find({ class: CLASS.certificate, id })) {
    if (textOf(await session.read(object, 'label')).startsWith(`${PIV_ATTESTATION} `)) {
      return [await session.read(object, 'value'), await session.read(device, 'value')];
    }
  }
  return [];
}
