import { sha256Hex } from '../../crypto/hash.ts';
import { equalBytes, toBase64 } from '../../encoding/bytes.ts';
import { sameMaterial } from '../key-material.ts';
import { dayOf, refuse } from '../refusal.ts';
import { ROOT_PURPOSES, type RootPurpose } from '../trust-store.ts';
import {
  authorityDepth,
  EXTENSION,
  extendedUsages,
  extensionOf,
  isSignedBy,
  labelOf,
  TIME_STAMPING,
  type Certificate,
} from '../x509/certificate.ts';
import { parseCrl } from '../x509/crl.ts';
import { childrenOf } from '../x509/der.ts';
import { nameKey, nameText } from '../x509/name.ts';
import { certificateOf } from '../x509/path.ts';
import type { Addition, Source } from './addition.ts';
import { say } from './messages.ts';

/** It names itself as its issuer, and no other key as the issuer's. */
export function isRoot(certificate: Certificate): boolean {
  const own = extensionOf(certificate, EXTENSION.subjectKeyId);
  const authority = extensionOf(certificate, EXTENSION.authorityKeyId);
  const issuers = authority && childrenOf(authority).find(({ tag }) => tag === 0x80);
  return (
    certificate.issuerKey === certificate.subjectKey &&
    (!own || !issuers || equalBytes(own.content, issuers.content))
  );
}

export function addCertificate(
  parsed: Certificate,
  { file, shipped }: Source,
  purposes?: readonly RootPurpose[],
): Addition {
  const [name, certificate, fingerprint] = [labelOf(parsed), toBase64(parsed.der), sha256Hex(parsed.der)];
  if (!isRoot(parsed)) {
    // A timestamp may come without its signer's certificate.
    if (authorityDepth(parsed) === null && !extendedUsages(parsed).includes(TIME_STAMPING))
      refuse(say('notAuthority', { name }));
    return { intermediates: [{ certificate, addedFrom: file }], summary: say('intermediate', { name }) };
  }
  if (purposes) {
    return {
      roots: [{ certificate, purposes, addedFrom: file }],
      summary: say('rootFor', { name, fingerprint, purposes: purposes.join(', ') }),
    };
  }
  // A second copy of a maker's root must not widen what it may vouch for.
  const makers = shipped.filter((root) => !root.purposes.includes('metadata'));
  if (makers.some((root) => sameMaterial(certificateOf(root).key, parsed.key)))
    return { summary: say('rootShipped', { name }) };
  return {
    roots: [{ certificate, purposes: ROOT_PURPOSES, addedFrom: file }],
    summary: say('root', { name, fingerprint }),
  };
}

export function addRevocationList(der: Uint8Array, { file }: Source): Addition {
  const crl = parseCrl(der);
  const [issuer, issuerKey, date] = [nameText(crl.issuer), nameKey(crl.issuer), dayOf(crl.thisUpdate)];
  const nextUpdate = crl.nextUpdate === null ? null : dayOf(crl.nextUpdate);
  return {
    revocationLists: [{ file, date, nextUpdate, issuerKey, list: toBase64(der) }],
    summary: say('crl', { issuer, date, count: crl.serials.size }),
    // An issuer that only tokens bring along is checked when one does.
    async check({ roots, intermediates }) {
      const issuers = [...roots, ...intermediates]
        .map(certificateOf)
        .filter(({ subjectKey }) => subjectKey === issuerKey);
      const signed = await Promise.all(issuers.map(({ key }) => isSignedBy(crl, key)));
      if (issuers.length > 0 && !signed.includes(true)) refuse(say('crlForged', { issuer }));
    },
  };
}
