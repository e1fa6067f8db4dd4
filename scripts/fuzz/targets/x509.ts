import { equal } from 'node:assert';
import { assessToken } from '../../../core/attestation/assess.ts';
import { EMPTY_TRUST } from '../../../core/attestation/trust-store.ts';
import {
  alternativeNames,
  authorityDepth,
  certificatesIn,
  extendedUsages,
  labelOf,
  mayCertify,
} from '../../../core/attestation/x509/certificate.ts';
import { parseCrl } from '../../../core/attestation/x509/crl.ts';
import { toBase64 } from '../../../core/encoding/bytes.ts';
import { CERTIFICATES, REVOCATION_LIST } from '../der.ts';
import { oneOf } from '../target.ts';

const DIRECTORY_NAME = 0xa4;

export const target = oneOf(
  { seeds: () => [REVOCATION_LIST], run: parseCrl },
  {
    seeds: () => CERTIFICATES,
    run: (input) =>
      certificatesIn(input).map((certificate) => [
        alternativeNames(certificate, DIRECTORY_NAME),
        ...[labelOf, authorityDepth, mayCertify, extendedUsages].map((read) => read(certificate)),
      ]),
  },
  {
    seeds: () => CERTIFICATES,
    async run(input) {
      const assessment = await assessToken(
        { kind: 'android-key-attestation', chain: [toBase64(input)] },
        EMPTY_TRUST,
      );
      equal(assessment.assurance, 'none');
      return assessment;
    },
  },
);
