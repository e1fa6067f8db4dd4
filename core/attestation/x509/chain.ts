// Validates a certificate chain (RFC 5280, section 6), with the allowances that genuine devices need.
import { instantOf } from '../../protocol/time.ts';
import type { Inquiry } from '../inquiry.ts';
import { say } from '../messages.ts';
import { damaged, dayOf, refuse } from '../refusal.ts';
import type { RevocationSource, Root, RootPurpose } from '../trust-store.ts';
import { authorityDepth, extendedUsages, labelOf, mayCertify, type Certificate } from './certificate.ts';
import { certificateOf, LONGEST_CHAIN, pathsToRoots, type Path } from './path.ts';
import { checkRevocation, reportRevocationData } from './revocation.ts';

/** Standard extensions that do not restrict a path, and the arcs of TCG, FIDO, Google, Apple, Yubico and Microsoft. */
const MAY_BE_CRITICAL =
  /^(2\.5\.29\.(9|14|15|17|18|19|31|32|35|37)|1\.3\.6\.1\.5\.5\.7\.1\.[13])$|^(2\.23\.133|1\.2\.840\.113635|1\.3\.6\.1\.4\.1\.(45724|11129|41482|311))\./;
/** Servers, clients, code, mail, timestamps and OCSP: the usages of the public PKI. */
const PUBLIC_PKI_USAGE = /^1\.3\.6\.1\.5\.5\.7\.3\./;
const DAY = 86_400_000;

export interface ChainRules {
  readonly purpose: RootPurpose;
  /** When the evidence on this path shows that the key was made. */
  madeAt?(certificates: readonly Certificate[]): number | undefined;
  /** What a metadata blob adds for this model. */
  readonly roots?: readonly Root[];
  readonly sources?: readonly RevocationSource[];
  /** Under a shipped root, lets the leaf's issuer pass though it is not marked as an authority. */
  readonly unmarkedIssuer?: boolean;
  /** Throws on a path that breaks a rule of the token's kind. */
  checkPath?(certificates: readonly Certificate[]): void;
}

/** Throws unless the leaf, which comes first, leads to a root that is trusted for the purpose. */
export async function checkChain(
  presented: readonly Certificate[],
  rules: ChainRules,
  inquiry: Inquiry,
): Promise<Path> {
  const [leaf = damaged('X.509'), ...rest] = presented;
  if (presented.length > LONGEST_CHAIN) refuse(say('chainTooLong', { limit: LONGEST_CHAIN }));
  const { trust } = inquiry;
  const paths = pathsToRoots({
    leaf,
    others: [...rest, ...trust.intermediates.map(certificateOf)],
    roots: [...trust.roots.filter((root) => root.purposes.includes(rules.purpose)), ...(rules.roots ?? [])],
    leafIssuer: rules.purpose === 'android' ? rest[0] : undefined,
  });
  let failure: unknown;
  for await (const path of paths) {
    // An Android app chooses the dates of its own key's certificate.
    const dated = path.certificates.slice(rules.purpose === 'android' ? 1 : 0);
    const madeAt = rules.madeAt?.(path.certificates);
    try {
      rules.checkPath?.(path.certificates);
      checkConstraints(path, rules);
      checkDates(
        dated,
        inquiry.at ?? Math.max(madeAt ?? -Infinity, ...dated.map(({ notBefore }) => notBefore)),
      );
    } catch (error) {
      failure ??= error;
      continue;
    }
    const { sources, unchecked } = await checkRevocation(path, rules.purpose, inquiry);
    reportRoot(path.root, inquiry);
    // Metadata speaks of the whole model.
    const metadata = rules.sources ?? [];
    reportRevocationData([...sources, ...metadata], metadata.length > 0 ? [] : unchecked, inquiry);
    warnOfDates(dated, madeAt, inquiry);
    return path;
  }
  throw failure;
}

function checkConstraints({ certificates, root }: Path, { purpose, unmarkedIssuer }: ChainRules): void {
  const attesting = purpose !== 'timestamp' && purpose !== 'metadata';
  for (const [index, certificate] of certificates.entries()) {
    const subject = labelOf(certificate);
    for (const [oid, { critical }] of certificate.extensions) {
      if (critical && !MAY_BE_CRITICAL.test(oid)) refuse(say('criticalExtension', { subject, oid }));
    }
    // Only chips that were made before SHA-1 fell still carry it.
    if (certificate.scheme?.hash === 'SHA-1' && !attesting)
      refuse(say('unsupportedAlgorithm', { algorithm: 'SHA-1' }));
    if (index === 0) {
      // An added root may be a public authority's, which issues certificates to anyone.
      const isPublic =
        root.addedFrom && extendedUsages(certificate).some((usage) => PUBLIC_PKI_USAGE.test(usage));
      if (attesting && isPublic) refuse(say('notAttestationCertificate'));
    } else if (!(index === 1 && unmarkedIssuer && !root.addedFrom)) {
      if ((authorityDepth(certificate) ?? -1) < index - 1 || !mayCertify(certificate))
        refuse(say('notAuthority', { subject }));
    }
  }
}

function checkDates(certificates: readonly Certificate[], time: number): void {
  const invalid = certificates.find(({ notBefore, notAfter }) => time < notBefore || time > notAfter);
  if (!invalid) return;
  const instant = (value: number) => instantOf(new Date(value));
  refuse(
    say('notValidAt', {
      subject: labelOf(invalid),
      time: instant(time),
      from: instant(invalid.notBefore),
      until: instant(invalid.notAfter),
    }),
  );
}

/** The signing time is only the signer's claim, so it decides nothing. */
function warnOfDates(
  certificates: readonly Certificate[],
  madeAt: number | undefined,
  { claim, warnings }: Inquiry,
): void {
  if (!claim) return;
  const signedAt = claim.signedAt.getTime();
  const from = Math.max(...certificates.map(({ notBefore }) => notBefore));
  const until = Math.min(...certificates.map(({ notAfter }) => notAfter));
  if (from > signedAt + DAY) warnings.push(say('issuedAfterSigning', { date: dayOf(from) }));
  if (until < signedAt && madeAt === undefined) warnings.push(say('expiredSince', { date: dayOf(until) }));
}

function reportRoot(root: Root, { reasons, facts }: Inquiry): void {
  const name = root.name ?? labelOf(certificateOf(root));
  facts.addedRoot = root.addedFrom !== undefined;
  reasons.push(
    root.addedFrom === undefined
      ? say('shippedRoot', { root: name })
      : say('addedRoot', { root: name, file: root.addedFrom }),
  );
}
