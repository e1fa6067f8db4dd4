// Judges the annex item `rfc3161`, whose one member is a TimeStampToken over the record's digest.
import { equalBytes } from '../../encoding/bytes.ts';
import { recordDigest } from '../../protocol/anchors.ts';
import type { AnnexItem, SignedRecord } from '../../protocol/record.ts';
import { instantOf, zonedTime } from '../../protocol/time.ts';
import { explain } from '../../text/error.ts';
import type { AnnexFinding } from '../assessment.ts';
import { newInquiry } from '../inquiry.ts';
import { bytesIn, checkMembers } from '../members.ts';
import { say as attestation } from '../messages.ts';
import { refuse } from '../refusal.ts';
import type { TrustStore } from '../trust-store.ts';
import { EXTENSION, extendedUsages, labelOf, TIME_STAMPING, type Certificate } from '../x509/certificate.ts';
import { checkChain } from '../x509/chain.ts';
import { certificateOf } from '../x509/path.ts';
import { say } from './messages.ts';
import { readTimestamp, signerOf, type Timestamp } from './token.ts';

export async function timestampFinding(
  item: AnnexItem,
  record: SignedRecord,
  trust: TrustStore,
): Promise<AnnexFinding> {
  const { kind } = item;
  try {
    checkMembers(item, ['token']);
    const timestamp = readTimestamp(bytesIn(item, 'token'));
    const known = [...trust.intermediates, ...trust.roots]
      .filter(({ addedFrom }) => addedFrom)
      .map(certificateOf);
    return { kind, ...(await judge(timestamp, await checkTimestamp(timestamp, record, known), trust)) };
  } catch (error) {
    return { kind, outcome: 'failed', summary: say('failed', { cause: explain(error) }) };
  }
}

/** Throws unless the timestamp is for this record, and is signed by its certificate where that is at hand. */
export async function checkTimestamp(
  timestamp: Timestamp,
  record: SignedRecord,
  known: readonly Certificate[] = [],
): Promise<Certificate | undefined> {
  const { hash, digest } = timestamp.imprint;
  if (!record.seal || hash !== 'SHA-256' || !equalBytes(digest, recordDigest(record, record.seal)))
    refuse(say('otherRecord'));
  return signerOf(timestamp, known);
}

async function judge(
  timestamp: Timestamp,
  signer: Certificate | undefined,
  trust: TrustStore,
): Promise<Omit<AnnexFinding, 'kind'>> {
  const time = zonedTime(instantOf(new Date(timestamp.time)));
  try {
    if (!signer) refuse(say('noCertificate'));
    // RFC 3161, section 2.3: this usage alone, and critical.
    const dedicated =
      extendedUsages(signer).join() === TIME_STAMPING &&
      signer.extensions.get(EXTENSION.extendedKeyUsage)?.critical;
    if (!dedicated) refuse(say('notAuthority'));
    const inquiry = newInquiry(trust, { at: timestamp.time });
    await checkChain(
      [signer, ...timestamp.certificates.filter((other) => other !== signer)],
      { purpose: 'timestamp' },
      inquiry,
    );
    const [root = '', revocation = attestation('noRevocationData')] = inquiry.reasons;
    return {
      outcome: 'confirmed',
      summary: say('confirmed', { authority: labelOf(signer), time, root, revocation }),
    };
  } catch (error) {
    return { outcome: 'unconfirmed', summary: say('unconfirmed', { time, cause: explain(error) }) };
  }
}
