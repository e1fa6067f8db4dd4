// Finds the paths from a certificate to a trusted root. Only signatures are checked here.
import { fromBase64 } from '../../encoding/bytes.ts';
import type { Message } from '../../text/message.ts';
import { say } from '../messages.ts';
import { refuse } from '../refusal.ts';
import type { Root } from '../trust-store.ts';
import { isSignedBy, labelOf, parseCertificate, sameCertificate, type Certificate } from './certificate.ts';
import { nameText } from './name.ts';

export const LONGEST_CHAIN = 8;
/** Certificates that share a name multiply the paths to try. Real chains need one check a link. */
const MOST_SIGNATURE_CHECKS = 32;

export interface Path {
  /** From the leaf up, without the root. */
  readonly certificates: readonly Certificate[];
  readonly root: Root;
}

export interface Search {
  readonly leaf: Certificate;
  readonly others: readonly Certificate[];
  readonly roots: readonly Root[];
  /** Tried as the leaf's issuer whatever its name. Some Android leaves name an issuer other than their signer. */
  readonly leafIssuer?: Certificate;
}

const parsed = new WeakMap<object, Certificate>();

/** The certificate of a trust store's entry, parsed once. */
export function certificateOf(entry: { readonly certificate: string }): Certificate {
  const certificate = parsed.get(entry) ?? parseCertificate(fromBase64(entry.certificate));
  parsed.set(entry, certificate);
  return certificate;
}

/** Yields each path, and throws the reason if there is none. */
export async function* pathsToRoots({ leaf, others, roots, leafIssuer }: Search): AsyncGenerator<Path> {
  let checksLeft = MOST_SIGNATURE_CHECKS;
  const forged = new Map<Certificate, Message>();
  let highest = leaf;
  let found = false;

  async function issued(issuer: Certificate, subject: Certificate): Promise<boolean> {
    if (issuer.subjectKey !== subject.issuerKey && !(subject === leaf && issuer === leafIssuer)) return false;
    if (checksLeft-- <= 0) refuse(say('tooComplex'));
    if (await isSignedBy(subject, issuer.key)) return true;
    forged.set(subject, say('forgedLink', { subject: labelOf(subject), issuer: labelOf(issuer) }));
    return false;
  }

  async function* extend(below: readonly Certificate[], top: Certificate): AsyncGenerator<Path> {
    const certificates = [...below, top];
    highest = top;
    for (const root of roots) {
      if (certificateOf(root).subjectKey !== top.issuerKey || !(await issued(certificateOf(root), top)))
        continue;
      found = true;
      yield { certificates, root };
    }
    if (certificates.length === LONGEST_CHAIN) return;
    for (const next of others) {
      if (certificates.some((certificate) => sameCertificate(certificate, next))) continue;
      if (await issued(next, top)) yield* extend(certificates, next);
    }
  }

  yield* extend([], leaf);
  if (!found) refuse(forged.get(highest) ?? say('noRoot', { issuer: nameText(highest.issuer) }));
}
