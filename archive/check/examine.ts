// How deeply a check reads each contract.
import type { TrustStore } from '../../core/attestation/trust-store.ts';
import { extractRecord } from '../../core/pdf/extract.ts';
import { verifyFile } from '../../core/pdf/verify-file.ts';
import { invalidVerdict, type Verdict } from '../../core/protocol/verdict.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { explain } from '../../core/text/error.ts';
import { shippedFonts } from '../shipped-fonts.ts';

export type Examine = (pdf: Uint8Array) => Promise<Verdict>;

/** `hashes` reads no contract, `signatures` verifies each record, and `pages` also draws each PDF again. */
export type Depth = 'hashes' | 'signatures' | 'pages';

export function examinerFor(depth: Depth, trust: TrustStore): Examine | null {
  if (depth === 'hashes') return null;
  if (depth === 'pages') return (pdf) => verifyFile(pdf, { fonts: shippedFonts, trust });
  return async (pdf) => {
    try {
      return await verifyRecord(extractRecord(pdf), trust);
    } catch (error) {
      return invalidVerdict(explain(error));
    }
  };
}
