// X.509 certificates (RFC 5280, section 4.1), read without ever being encoded again.
import { equalBytes, toHex } from '../../encoding/bytes.ts';
import { signatureHolds, type KeyMaterial, type SignatureScheme } from '../key-material.ts';
import { recent } from '../recent.ts';
import { damaged } from '../refusal.ts';
import { readSubjectPublicKey, schemeOf } from './algorithms.ts';
import {
  bitsOf,
  booleanOf,
  childrenOf,
  inside,
  numberOf,
  octetsOf,
  oidOf,
  readElement,
  serialOf,
  TAG,
  timeOf,
  type Element,
} from './der.ts';
import { nameKey, nameText, readName, type Name } from './name.ts';
import { pemBlocks, textOfFile } from './pem.ts';

export const EXTENSION = {
  subjectKeyId: '2.5.29.14',
  keyUsage: '2.5.29.15',
  alternativeNames: '2.5.29.17',
  basicConstraints: '2.5.29.19',
  authorityKeyId: '2.5.29.35',
  extendedKeyUsage: '2.5.29.37',
} as const;

/** An extended key usage. */
export const TIME_STAMPING = '1.3.6.1.5.5.7.3.8';

/** The envelope that certificates and revocation lists share. */
export interface Signed {
  readonly body: Element;
  readonly scheme: SignatureScheme | undefined;
  readonly signature: Uint8Array;
}

export interface Certificate extends Signed {
  readonly der: Uint8Array;
  readonly serial: string;
  readonly issuer: Name;
  readonly subject: Name;
  readonly issuerKey: string;
  readonly subjectKey: string;
  readonly notBefore: number;
  readonly notAfter: number;
  readonly key: KeyMaterial;
  readonly extensions: ReadonlyMap<string, { readonly critical: boolean; readonly value: Uint8Array }>;
}

export function readSigned(element: Element): Signed {
  const [body, algorithm, signature, ...rest] = childrenOf(element);
  if (!body || rest.length > 0) damaged('X.509');
  return { body, scheme: schemeOf(algorithm), signature: bitsOf(signature) };
}

const verdicts = new WeakMap<Signed, WeakMap<KeyMaterial, Promise<boolean>>>();

export function isSignedBy(signed: Signed, key: KeyMaterial): Promise<boolean> {
  const { body, scheme, signature } = signed;
  if (!scheme) return Promise.resolve(false);
  const byKey = verdicts.get(signed) ?? new WeakMap<KeyMaterial, Promise<boolean>>();
  const verdict = byKey.get(key) ?? signatureHolds(key, scheme, signature, body.bytes);
  verdicts.set(signed, byKey.set(key, verdict));
  return verdict;
}

const certificates = recent<Certificate>();

/** Padding after the certificate is ignored. */
export function parseCertificate(bytes: Uint8Array): Certificate {
  const der = readElement(bytes).bytes;
  // A copy, since the result outlives the caller's buffer.
  return certificates(toHex(der), () => readCertificate(readElement(Uint8Array.from(der))));
}

function readCertificate(element: Element): Certificate {
  const signed = readSigned(element);
  const fields = childrenOf(signed.body);
  const [serial, , issuerName, validity, subjectName, keyInfo, ...optional] = fields.slice(
    fields[0]?.tag === 0xa0 ? 1 : 0,
  );
  const [notBefore, notAfter] = childrenOf(validity);
  const [issuer, subject] = [readName(issuerName), readName(subjectName)];
  return {
    ...signed,
    der: element.bytes,
    serial: serialOf(serial),
    issuer,
    subject,
    issuerKey: nameKey(issuer),
    subjectKey: nameKey(subject),
    notBefore: timeOf(notBefore),
    notAfter: timeOf(notAfter),
    key: readSubjectPublicKey(keyInfo),
    extensions: readExtensions(optional.find((field) => field.tag === 0xa3)),
  };
}

/** Every certificate in PEM text, or in DER as a TPM stores it: behind a header, run together, or padded. */
export function certificatesIn(bytes: Uint8Array): Certificate[] {
  const found: Certificate[] = [];
  // A TPM 1.2 puts seven bytes before the certificate (TCG PC Client specification, section 7.4.4).
  let offset = bytes[0] === 0x10 && bytes[1] === 0x01 ? 7 : 0;
  try {
    while (bytes[offset] === TAG.sequence) {
      const certificate = parseCertificate(bytes.subarray(offset));
      found.push(certificate);
      offset += certificate.der.length;
    }
  } catch {
    // What follows the last whole certificate is padding.
  }
  if (found.length > 0) return found;
  try {
    const blocks = pemBlocks(textOfFile(bytes)).filter(({ label }) => label.endsWith('CERTIFICATE'));
    return blocks.map(({ der }) => parseCertificate(der));
  } catch {
    return [];
  }
}

export function extensionOf({ extensions }: Certificate, oid: string): Element | undefined {
  const extension = extensions.get(oid);
  return extension && readElement(extension.value);
}

/** How many authorities may follow this one, or null when the certificate is not an authority's. */
export function authorityDepth(certificate: Certificate): number | null {
  const constraints = extensionOf(certificate, EXTENSION.basicConstraints);
  const [flag, depth] = constraints ? childrenOf(constraints) : [];
  if (flag?.tag !== TAG.boolean || !booleanOf(flag)) return null;
  return depth ? numberOf(depth) : Infinity;
}

export function mayCertify(certificate: Certificate): boolean {
  const usage = extensionOf(certificate, EXTENSION.keyUsage);
  return !usage || ((bitsOf(usage)[0] ?? 0) & 0x04) !== 0;
}

export function extendedUsages(certificate: Certificate): string[] {
  const usages = extensionOf(certificate, EXTENSION.extendedKeyUsage);
  return usages ? childrenOf(usages).map(oidOf) : [];
}

export function alternativeNames(certificate: Certificate, tag: number): Element[] {
  const names = extensionOf(certificate, EXTENSION.alternativeNames);
  return names ? childrenOf(names).filter((name) => name.tag === tag) : [];
}

/** TPM certificates have an empty subject, and are known by their serial number. */
export const labelOf = ({ subject, serial }: Certificate): string => nameText(subject) || serial.slice(0, 40);

export const sameCertificate = (a: Certificate, b: Certificate): boolean => equalBytes(a.der, b.der);

function readExtensions(wrapper: Element | undefined): Certificate['extensions'] {
  const extensions = new Map<string, { critical: boolean; value: Uint8Array }>();
  for (const extension of wrapper ? childrenOf(inside(wrapper)) : []) {
    const fields = childrenOf(extension);
    const oid = oidOf(fields[0]);
    if (extensions.has(oid)) damaged('X.509');
    extensions.set(oid, {
      critical: fields.length > 2 && booleanOf(fields[1]),
      value: octetsOf(fields.at(-1)),
    });
  }
  return extensions;
}
