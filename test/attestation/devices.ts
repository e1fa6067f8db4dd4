// Phones, security keys and cards in software. Each gives a signing key whose token leads to a test authority.
import { createCipheriv, randomBytes, sign } from 'node:crypto';
import { encode } from 'cborg';
import { pivToken } from '../../core/attestation/kinds/yubikey-piv.ts';
import { coseFromPublicKey } from '../../core/attestation/webauthn/cose.ts';
import { readRegistration } from '../../core/attestation/webauthn/registration.ts';
import { publicKeyOf } from '../../core/crypto/public-key.ts';
import { named } from '../../core/protocol/identity.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { runCeremony, softwareParty } from '../support/ceremony.ts';
import { webauthnKey } from '../support/keys.ts';
import {
  der,
  explicit,
  extension,
  flag,
  integer,
  issue,
  newKeys,
  octets,
  sequence,
  sha256,
} from '../support/pki.ts';

const RP_ID = 'phone.example';
export const AAGUID = '00112233445566778899aabbccddeeff';
export const APP_ID = 'ABCDE12345.com.example.sign';
export const base64 = (bytes) => Buffer.from(bytes).toString('base64');
export const codes = (messages) => messages.map(({ code }) => code.replace(/^\w+\./, ''));
/** The level, and the first reason for it. */
export const outcome = ({ assurance, reasons }) => `${assurance}: ${codes(reasons)[0]}`;

export const pointOf = ({ publicKey }) => publicKey.export({ type: 'spki', format: 'der' }).subarray(-65);

export function directKey(keys, token = async (_cdh) => null) {
  const key = publicKeyOf('ES256', pointOf(keys).subarray(1, 33), pointOf(keys).subarray(33));
  return {
    key,
    keyStore: 'platform',
    backing: 'HW',
    rpId: '',
    token,
    sign: async (message) => ({ value: sign('sha256', message, keys.privateKey) }),
  };
}

export async function signedWith(key) {
  const parties = [softwareParty('Desk', 'desk'), { key, identity: named('Visitor'), device: 'phone' }];
  return (await runCeremony({ parties })).sealed.record;
}

/** What a verifier says of a visitor who signed with this key. */
export const visitorWith = async (key, trust) =>
  (await verifyRecord(await signedWith(key), trust)).signers[1];

function authenticatorData(keys, { rpId = RP_ID, flags = 0x45, aaguid = Buffer.from(AAGUID, 'hex') }) {
  const id = sha256(pointOf(keys));
  return Buffer.concat([
    sha256(rpId),
    Buffer.of(flags, 0, 0, 0, 0),
    aaguid,
    Buffer.of(0, 32),
    id,
    coseFromPublicKey(directKey(keys).key),
  ]);
}

export const batchCertificate = (issuer, options = {}) =>
  issue(issuer, 'Batch', { unit: 'Authenticator Attestation', ...options });

/** A security key. `chain` begins with the certificate whose key signs the statement. */
export function securityKey(
  chain,
  { keys = newKeys(), fmt = 'packed', flags = 0x45, assertionFlags = 0x05 } = {},
) {
  const clientDataJSON = Buffer.from(
    JSON.stringify({ type: 'webauthn.create', challenge: 'AAAA', origin: `https://${RP_ID}` }),
  );
  const authData = authenticatorData(keys, { flags });
  const u2f = [Buffer.of(0), sha256(RP_ID), sha256(clientDataJSON), sha256(pointOf(keys)), pointOf(keys)];
  const sig = sign(
    'sha256',
    Buffer.concat(fmt === 'fido-u2f' ? u2f : [authData, sha256(clientDataJSON)]),
    chain[0].keys.privateKey,
  );
  const attestationObject = encode({
    fmt,
    authData,
    attStmt: { alg: -7, sig, x5c: chain.map((link) => link.der) },
  });
  const { token } = readRegistration({ attestationObject, clientDataJSON, rpId: RP_ID });
  return webauthnKey(
    directKey(keys, async () => token),
    { flags: assertionFlags },
  );
}

export function androidLeaf(
  issuer,
  { level = 1, origin = 0, purpose = 2, locked = true, boot = 0, createdAt = '2026-01-05', ...options } = {},
) {
  const rootOfTrust = sequence(octets('key'), flag(locked), integer(boot, 0x0a));
  const hardware = sequence(
    explicit(1, der(0x31, integer(purpose))),
    explicit(504, integer(2)),
    explicit(702, integer(origin)),
    explicit(704, rootOfTrust),
  );
  const software = sequence(explicit(701, integer(Date.parse(createdAt))));
  const levels = [integer(300), integer(level, 0x0a), integer(300), integer(level, 0x0a)];
  const description = sequence(...levels, octets('challenge'), octets(''), software, hardware);
  return issue(issuer, 'Android Keystore Key', {
    extensions: [extension('1.3.6.1.4.1.11129.2.1.17', description)],
    ...options,
  });
}

export const androidKey = (chain) =>
  directKey(chain[0].keys, async () => ({
    kind: 'android-key-attestation',
    chain: chain.map((link) => base64(link.der)),
  }));

export const pivSlot = (issuer, pinPolicy = 2) =>
  issue(issuer, 'YubiKey PIV Attestation 9c', {
    extensions: [extension('1.3.6.1.4.1.41482.3.8', Buffer.of(pinPolicy, 1))],
  });
export const pivKey = (chain) =>
  directKey(chain[0].keys, async () => pivToken(chain.map((link) => link.der)));

/** A native iPhone app. `clientData` is `c || H(pk)`, which the app knows and `cdh` is the hash of. */
export function appAttestToken(issuer, clientData, { environment = 'appattest' } = {}) {
  const keys = newKeys();
  const authData = authenticatorData(keys, {
    rpId: APP_ID,
    flags: 0x40,
    aaguid: Buffer.from(environment.padEnd(16, '\0')),
  });
  const nonce = extension(
    '1.2.840.113635.100.8.2',
    sequence(explicit(1, octets(sha256(authData, sha256(clientData))))),
  );
  const leaf = issue(issuer, 'App Attest key', {
    keys,
    extensions: [nonce],
    from: '2026-03-13',
    until: '2026-03-16',
  });
  const attestation = encode({
    fmt: 'apple-appattest',
    authData,
    attStmt: { x5c: [leaf.der], receipt: Buffer.of() },
  });
  return {
    kind: 'apple-appattest',
    attestation: base64(attestation),
    clientData: base64(clientData),
    keyId: base64(sha256(pointOf(keys))),
    appId: APP_ID,
  };
}

export function jws(header, payload, { privateKey }) {
  const signed = [{ alg: 'ES256', ...header }, payload]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${signed}.${sign('sha256', Buffer.from(signed), { key: privateKey, dsaEncoding: 'ieee-p1363' }).toString('base64url')}`;
}

/** A256KW and A256GCM, by OpenSSL. */
export function jwe(text, key) {
  const header = Buffer.from('{"alg":"A256KW","enc":"A256GCM"}').toString('base64url');
  const [contentKey, iv] = [randomBytes(32), randomBytes(12)];
  const wrap = createCipheriv('id-aes256-wrap', key, Buffer.alloc(8, 0xa6));
  const cipher = createCipheriv('aes-256-gcm', contentKey, iv).setAAD(Buffer.from(header));
  const parts = [
    Buffer.concat([wrap.update(contentKey), wrap.final()]),
    iv,
    Buffer.concat([cipher.update(text), cipher.final()]),
    cipher.getAuthTag(),
  ];
  return [header, ...parts.map((part) => part.toString('base64url'))].join('.');
}
