// An RFC 3161 TimeStampToken: a TSTInfo inside CMS SignedData (RFC 5652, section 5).
import { concat, equalBytes } from '../../encoding/bytes.ts';
import { digestOf, signatureHolds, type Hash, type SignatureScheme } from '../key-material.ts';
import { say as attestation } from '../messages.ts';
import { damaged, refuse } from '../refusal.ts';
import { algorithmOf, EC, hashOf, RSA, schemeOf } from '../x509/algorithms.ts';
import { parseCertificate, type Certificate } from '../x509/certificate.ts';
import {
  childrenOf,
  inside,
  octetsOf,
  oidOf,
  readElement,
  serialOf,
  TAG,
  timeOf,
  type Element,
} from '../x509/der.ts';
import { say } from './messages.ts';

const OID = {
  signedData: '1.2.840.113549.1.7.2',
  tstInfo: '1.2.840.113549.1.9.16.1.4',
  contentType: '1.2.840.113549.1.9.3',
  messageDigest: '1.2.840.113549.1.9.4',
  signingCertificate: '1.2.840.113549.1.9.16.2.12',
  signingCertificateV2: '1.2.840.113549.1.9.16.2.47',
};

export interface Timestamp {
  readonly imprint: { readonly hash: Hash | undefined; readonly digest: Uint8Array };
  readonly time: number;
  /** In hex, with no leading zeros. */
  readonly nonce: string | null;
  readonly certificates: readonly Certificate[];
  readonly content: Uint8Array;
  readonly signerInfo: Element;
}

export function readTimestamp(token: Uint8Array): Timestamp {
  const [type, wrapped] = childrenOf(readElement(token));
  const [, , encapsulated, ...rest] = childrenOf(inside(wrapped));
  const [contentType, wrappedContent] = childrenOf(encapsulated);
  const [signerInfo, ...otherSigners] = childrenOf(rest.at(-1), TAG.set);
  if (
    oidOf(type) !== OID.signedData ||
    oidOf(contentType) !== OID.tstInfo ||
    !signerInfo ||
    otherSigners.length > 0
  )
    damaged('RFC 3161');

  const content = octetsOf(inside(wrappedContent));
  const [, , imprint, , time, ...optional] = childrenOf(readElement(content));
  const [algorithm, digest] = childrenOf(imprint);
  const nonce = optional.find(({ tag }) => tag === TAG.integer);
  const certificates = rest[0]?.tag === 0xa0 ? childrenOf(rest[0], 0xa0) : [];
  return {
    imprint: { hash: hashOf(algorithm), digest: octetsOf(digest) },
    time: timeOf(time),
    nonce: nonce ? serialOf(nonce) : null,
    certificates: certificates
      .filter(({ tag }) => tag === TAG.sequence)
      .map(({ bytes }) => parseCertificate(bytes)),
    content,
    signerInfo,
  };
}

/** The certificate that signed the timestamp, or undefined when it is not at hand. Throws on a wrong signature. */
export async function signerOf(
  { content, signerInfo, certificates }: Timestamp,
  known: readonly Certificate[],
): Promise<Certificate | undefined> {
  const [, , digestAlgorithm, signed = damaged('CMS'), signatureAlgorithm, signature] =
    childrenOf(signerInfo);
  const attributes = new Map(
    childrenOf(signed, 0xa0).map((attribute) => {
      const [type, values] = childrenOf(attribute);
      return [oidOf(type), childrenOf(values, TAG.set)[0]];
    }),
  );
  const hash = hashOf(digestAlgorithm) ?? unsupported(digestAlgorithm);
  const covered = equalBytes(octetsOf(attributes.get(OID.messageDigest)), await digestOf(hash, content));
  if (!covered || oidOf(attributes.get(OID.contentType)) !== OID.tstInfo) refuse(say('forged'));

  const signer = await namedCertificate(attributes, [...certificates, ...known]);
  if (!signer) return undefined;
  const scheme = cmsScheme(signatureAlgorithm, hash);
  if (hash === 'SHA-1' || scheme.hash === 'SHA-1')
    refuse(attestation('unsupportedAlgorithm', { algorithm: 'SHA-1' }));
  // The attributes are signed as a SET, not under the tag that they are stored with.
  const data = concat(Uint8Array.of(TAG.set), signed.bytes.subarray(1));
  return (await signatureHolds(signer.key, scheme, octetsOf(signature), data))
    ? signer
    : refuse(say('forged'));
}

/** The signature names its certificate by hash (RFC 2634, section 5.4; RFC 5816). */
async function namedCertificate(
  attributes: ReadonlyMap<string, Element | undefined>,
  candidates: readonly Certificate[],
): Promise<Certificate | undefined> {
  const second = attributes.get(OID.signingCertificateV2);
  const [identifiers] = childrenOf(second ?? attributes.get(OID.signingCertificate));
  const [first, next] = childrenOf(childrenOf(identifiers)[0]);
  const named = first?.tag === TAG.sequence;
  const hash = named ? (hashOf(first) ?? unsupported(first)) : second ? 'SHA-256' : 'SHA-1';
  for (const candidate of candidates) {
    if (equalBytes(await digestOf(hash, candidate.der), octetsOf(named ? next : first))) return candidate;
  }
  return undefined;
}

/** CMS may name only the type of the key, and leave the hash to the digest algorithm. */
function cmsScheme(identifier: Element | undefined, hash: Hash): SignatureScheme {
  const algorithm = algorithmOf(identifier);
  if (algorithm === RSA || algorithm === EC) return { name: algorithm === RSA ? 'pkcs1' : 'ecdsa', hash };
  return schemeOf(identifier) ?? unsupported(identifier);
}

function unsupported(identifier: Element | undefined): never {
  return refuse(attestation('unsupportedAlgorithm', { algorithm: algorithmOf(identifier) }));
}
