import { shippedOnly, type TrustStore } from '../attestation/trust-store.ts';
import type { Bundle } from '../protocol/bundle.ts';
import { verifyRecord } from '../protocol/verify.ts';
import { ChirographError } from '../text/error.ts';
import { writePdf } from './file/write.ts';
import type { FontSource } from './font-source.ts';
import { drawContract } from './layout1/contract.ts';
import { say } from './messages.ts';

export interface PdfOptions {
  readonly fonts: FontSource;
  readonly trust: TrustStore;
}

/**
 * The contract as a PDF, with its record and files attached. The same bundle gives the same bytes wherever it is
 * drawn: the pages print the assurance that the shipped roots alone give, whatever else `trust` holds.
 */
export async function renderPdf(bundle: Bundle, { fonts, trust }: PdfOptions): Promise<Uint8Array> {
  const { record, signers, problems } = await verifyRecord(bundle.record, shippedOnly(trust));
  if (!record) throw new ChirographError(say('invalidRecord', { cause: problems[0] ?? '' }));
  const levels = signers.map((signer) => signer.assurance);
  return writePdf(await drawContract({ record, files: bundle.files }, levels, fonts));
}
