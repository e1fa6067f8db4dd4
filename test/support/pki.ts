// Certificates and revocation lists made in memory, including ones that no honest authority would issue.
import { createHash, constants, generateKeyPairSync, sign, X509Certificate } from 'node:crypto';
import { shippedRoots } from '../../archive/trust-folder.ts';
import { buildTrustStore } from '../../core/attestation/trust/build.ts';
import { encodeElement } from '../../core/attestation/x509/der.ts';

export const der = (tag, ...parts) => Buffer.from(encodeElement(tag, ...parts));
export const sequence = (...parts) => der(0x30, ...parts);
export const octets = (bytes) => der(0x04, Buffer.from(bytes));
export const flag = (value) => der(0x01, Buffer.of(value ? 0xff : 0));
export const sha256 = (...parts) =>
  createHash('sha256')
    .update(Buffer.concat(parts.map((part) => Buffer.from(part))))
    .digest();

export function integer(value, tag = 0x02) {
  const hex = value.toString(16);
  return der(tag, Buffer.from(hex.length % 2 ? `0${hex}` : /^[89a-f]/.test(hex) ? `00${hex}` : hex, 'hex'));
}

const base128 = (value, last = true) => [
  ...(value > 127 ? base128(value >> 7, false) : []),
  (value & 127) | (last ? 0 : 128),
];

export function oid(text) {
  const [first, second, ...rest] = text.split('.').map(Number);
  return der(0x06, Buffer.from([first * 40 + second, ...rest].flatMap((arc) => base128(arc))));
}

/** An explicit context tag of any number. */
export const explicit = (number, content) =>
  number < 31
    ? der(0xa0 | number, content)
    : Buffer.concat([Buffer.of(0xbf, ...base128(number)), der(0, content).subarray(1)]);

const time = (day) => der(0x18, Buffer.from(`${day.replaceAll('-', '')}000000Z`));
const attribute = (type, value) => der(0x31, sequence(oid(type), der(0x0c, Buffer.from(value))));

export const extension = (id, value, critical = false) =>
  sequence(oid(id), ...(critical ? [flag(true)] : []), octets(value));
export const usages = (...ids) => extension('2.5.29.37', sequence(...ids.map(oid)));
export const newKeys = (type = 'P-256') =>
  type === 'RSA'
    ? generateKeyPairSync('rsa', { modulusLength: 2048 })
    : type === 'Ed25519'
      ? generateKeyPairSync('ed25519')
      : generateKeyPairSync('ec', { namedCurve: type });

function signed(bodyWith, { privateKey }, pss = false) {
  const sha384 = sequence(oid('2.16.840.1.101.3.4.2.2'));
  const pssParameters = sequence(
    explicit(0, sha384),
    explicit(1, sequence(oid('1.2.840.113549.1.1.8'), sha384)),
    explicit(2, integer(48)),
  );
  const [hash, ...identifier] = {
    ec: ['sha256', oid('1.2.840.10045.4.3.2')],
    ed25519: [null, oid('1.3.101.112')],
    rsa: pss
      ? ['sha384', oid('1.2.840.113549.1.1.10'), pssParameters]
      : ['sha256', oid('1.2.840.113549.1.1.11'), der(0x05)],
  }[privateKey.asymmetricKeyType];
  const body = bodyWith(sequence(...identifier));
  const signature = sign(
    hash,
    body,
    pss ? { key: privateKey, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 48 } : privateKey,
  );
  return sequence(body, sequence(...identifier), der(0x03, Buffer.of(0), signature));
}

let serials = 0x1000;

/** With no issuer, the certificate signs itself. `depth` makes it an authority's. */
export function issue(issuer, name, options = {}) {
  const {
    keys = newKeys(),
    from = '2020-01-01',
    until = '2040-01-01',
    depth,
    unit,
    extensions = [],
    pss,
  } = options;
  const subject =
    options.subject ?? sequence(...(unit ? [attribute('2.5.4.11', unit)] : []), attribute('2.5.4.3', name));
  const serial = serials++;
  const constraints =
    depth === undefined ? [] : [flag(true), ...(depth === Infinity ? [] : [integer(depth)])];
  const all = [extension('2.5.29.19', sequence(...constraints), true), ...extensions];
  const spki = keys.publicKey.export({ type: 'spki', format: 'der' });
  const body = (algorithm) =>
    sequence(
      explicit(0, integer(2)),
      integer(serial),
      algorithm,
      issuer?.subject ?? subject,
      sequence(time(from), time(until)),
      subject,
      spki,
      explicit(3, sequence(...all)),
    );
  const bytes = signed(body, issuer?.keys ?? keys, pss);
  return { der: bytes, pem: new X509Certificate(bytes).toString(), keys, subject, serial };
}

export const authority = (name, issuer = null, options = {}) =>
  issue(issuer, name, { depth: Infinity, ...options });

export function revocationList(issuer, revoked, { date = '2026-02-01', next = '2026-08-01' } = {}) {
  const entries =
    revoked.length > 0
      ? [sequence(...revoked.map(({ serial }) => sequence(integer(serial), time(date))))]
      : [];
  return signed(
    (algorithm) => sequence(integer(1), algorithm, issuer.subject, time(date), time(next), ...entries),
    issuer.keys,
  );
}

/** The shipped roots plus these files, given by name. */
export async function storeWith(files = {}, shipped?) {
  const given = Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) }));
  return buildTrustStore(shipped ?? (await shippedRoots()), given);
}

export const trustWith = async (files = {}, shipped?) => (await storeWith(files, shipped)).trust;

/** A list of shipped roots that holds only this one. */
export const shipping = (root, purpose) => ({
  roots: [
    {
      name: 'Test',
      purposes: [purpose],
      source: 'test',
      sha256: '',
      certificate: root.der.toString('base64'),
    },
  ],
  intermediates: [],
});
