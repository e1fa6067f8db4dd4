// Revocation comes only from files that the operator added. A record has no trusted time, so a revoked
// certificate counts as revoked from the start.
import { fromBase64 } from '../../encoding/bytes.ts';
import type { Inquiry } from '../inquiry.ts';
import { say } from '../messages.ts';
import { dayOf, refuse } from '../refusal.ts';
import type { RevocationList, RevocationSource, RootPurpose } from '../trust-store.ts';
import { isSignedBy, labelOf, type Certificate } from './certificate.ts';
import { parseCrl, type Crl } from './crl.ts';
import { certificateOf, type Path } from './path.ts';

const parsed = new WeakMap<RevocationList, Crl>();

/** Throws if a certificate of the path is revoked. Returns the files that applied, and what none of them covered. */
export async function checkRevocation(
  { certificates, root }: Path,
  purpose: RootPurpose,
  { trust, warnings }: Inquiry,
): Promise<{ sources: RevocationSource[]; unchecked: Certificate[] }> {
  const consulted: { source: RevocationSource; certificate: Certificate }[] = [];
  for (const [index, certificate] of certificates.entries()) {
    const issuer = certificates[index + 1] ?? certificateOf(root);
    for (const source of trust.revocationLists.filter((list) => list.issuerKey === issuer.subjectKey)) {
      const crl = parsed.get(source) ?? parseCrl(fromBase64(source.list));
      parsed.set(source, crl);
      if (!(await isSignedBy(crl, issuer.key)))
        warnings.push(say('revocationListForged', { file: source.file }));
      else if (crl.serials.has(certificate.serial)) revoked(certificate, source);
      else consulted.push({ source, certificate });
    }
    for (const source of purpose === 'android' ? trust.androidStatus : []) {
      // Google documents the serial numbers as hex, and lists some in decimal.
      const spellings = [certificate.serial, BigInt(`0x0${certificate.serial}`).toString()];
      if (spellings.some((serial) => source.serials.includes(serial))) revoked(certificate, source);
      consulted.push({ source, certificate });
    }
  }
  return {
    sources: [...new Set(consulted.map(({ source }) => source))],
    unchecked: certificates.filter((link) => !consulted.some(({ certificate }) => certificate === link)),
  };
}

/** A verifier has no clock, so the data's age is given by its date. */
export function reportRevocationData(
  sources: readonly RevocationSource[],
  unchecked: readonly Certificate[],
  inquiry: Inquiry,
): void {
  const time = inquiry.at ?? inquiry.claim?.signedAt.getTime();
  if (sources.length === 0) inquiry.reasons.push(say('noRevocationData'));
  else if (unchecked.length > 0)
    inquiry.reasons.push(say('revocationPartial', { subjects: unchecked.map(labelOf).join('; ') }));
  for (const { file, date, nextUpdate } of sources) {
    inquiry.reasons.push(
      date ? say('revocationData', { file, date }) : say('revocationDataUndated', { file }),
    );
    if (nextUpdate && time !== undefined && nextUpdate < dayOf(time)) {
      inquiry.warnings.push(say('revocationDataStale', { file, date: nextUpdate }));
    }
  }
}

function revoked(certificate: Certificate, { file }: RevocationSource): never {
  return refuse(say('revoked', { subject: labelOf(certificate), file }));
}
