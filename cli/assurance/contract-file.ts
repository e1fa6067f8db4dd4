// Adds to the annex of a contract that is a PDF or a record, and writes it back in the same form.
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import type { TrustStore } from '../../core/attestation/trust-store.ts';
import { MOST_PDF_BYTES } from '../../core/pdf/limits.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { verifyFile } from '../../core/pdf/verify-file.ts';
import { verdictWords } from '../../core/protocol/messages.ts';
import { writeRecord } from '../../core/protocol/record-json.ts';
import type { SignedRecord } from '../../core/protocol/record.ts';
import { ChirographError } from '../../core/text/error.ts';
import { readInput, writeOutput } from '../files.ts';
import { print } from '../terminal.ts';
import { say } from './messages.ts';

export interface ContractFile {
  readonly record: SignedRecord;
  save(record: SignedRecord, path: string): Promise<void>;
}

/** Refuses a file with any problem. Drawing a PDF again would wipe out the sign that its pages were altered. */
export async function openContract(path: string, trust: TrustStore): Promise<ContractFile> {
  const options = { fonts: shippedFonts, trust };
  const { record, problems, format, files } = await verifyFile(
    await readInput(path, MOST_PDF_BYTES),
    options,
  );
  if (!record || problems.length > 0) {
    throw new ChirographError(
      say('notVerified', { path, cause: problems[0] ?? verdictWords('status.invalid') }),
    );
  }
  return {
    record,
    async save(changed, out) {
      await writeOutput(
        out,
        format === 'pdf' ? await renderPdf({ record: changed, files }, options) : writeRecord(changed),
      );
      print(say('contractWritten', { path: out }).text);
    },
  };
}
