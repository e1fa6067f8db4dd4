import { toBase64 } from '../../encoding/bytes.ts';
import type { Token } from '../../protocol/record.ts';

/** What a desk's TPM gives for one contract. No structure carries its TPM2B size. */
export interface TpmEvidence {
  /** TPMT_PUBLIC of the signing key, the attestation key and the endorsement key. */
  readonly keyPublic: Uint8Array;
  readonly akPublic: Uint8Array;
  readonly ekPublic: Uint8Array;
  /** TPMS_ATTEST, each with `cdh` as its qualifying data. */
  readonly certify: Uint8Array;
  readonly quote: Uint8Array;
  /** TPMT_SIGNATURE, by the attestation key. */
  readonly certifySignature: Uint8Array;
  readonly quoteSignature: Uint8Array;
  /** The quoted PCRs run together, in the order of the quote's selection. */
  readonly pcrValues: Uint8Array;
  /** As found, with any header and padding. */
  readonly ekCertificate?: Uint8Array;
  /** As found. One entry may hold several certificates. */
  readonly intermediates?: readonly Uint8Array[];
  /** An enrolment witness's statement. */
  readonly enrolment?: string;
}

export function tpmToken(evidence: TpmEvidence): Token {
  const { ekCertificate, intermediates = [], enrolment } = evidence;
  return {
    kind: 'tpm',
    keyPublic: toBase64(evidence.keyPublic),
    akPublic: toBase64(evidence.akPublic),
    ekPublic: toBase64(evidence.ekPublic),
    certify: toBase64(evidence.certify),
    certifySignature: toBase64(evidence.certifySignature),
    quote: toBase64(evidence.quote),
    quoteSignature: toBase64(evidence.quoteSignature),
    pcrValues: toBase64(evidence.pcrValues),
    ...(ekCertificate && { ekCertificate: toBase64(ekCertificate) }),
    ...(intermediates.length > 0 && { intermediates: intermediates.map(toBase64) }),
    ...(enrolment && { enrolment }),
  };
}
