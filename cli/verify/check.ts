import { shippedFonts } from '../../archive/shipped-fonts.ts';
import type { TrustStore } from '../../core/attestation/trust-store.ts';
import { MOST_PDF_BYTES } from '../../core/pdf/limits.ts';
import { verifyFile } from '../../core/pdf/verify-file.ts';
import { explain } from '../../core/text/error.ts';
import { nodeP256 } from '../../native/p256.ts';
import { readInput } from '../files.ts';
import { FORMATS, type Format } from './formats.ts';
import { isPdfName, type Input } from './inputs.ts';
import { exitCodeOf, judge, unreadable, type Finding, type Policy } from './report.ts';

/** What is the same for every file. It is plain data, so a worker can be given it. */
export interface Job extends Policy {
  readonly trust: TrustStore;
  readonly format: Format;
}

export interface Outcome {
  readonly text: string;
  readonly code: number;
  readonly practice: boolean;
}

/** Never throws: one bad file must not stop the rest. */
export async function check(input: Input, job: Job): Promise<Outcome> {
  const finding = await examine(input, job.trust).catch((error: unknown) => unreadable(explain(error)));
  return outcomeOf(input, judge(finding, job), job);
}

export function outcomeOf({ path }: Input, finding: Finding, { format }: Job): Outcome {
  return { text: FORMATS[format](path, finding), code: exitCodeOf(finding), practice: finding.practice };
}

async function examine({ path, pictures, problem }: Input, trust: TrustStore): Promise<Finding> {
  if (problem) return unreadable(problem);
  if (pictures) return examinePrintout(pictures, trust);
  return verifyFile(await readInput(path, MOST_PDF_BYTES), { fonts: shippedFonts, trust, p256: nodeP256 });
}

async function examinePrintout(pictures: readonly string[], trust: TrustStore): Promise<Finding> {
  const { readCodesInFile } = await import('../optical/pictures.ts');
  const { verifyPrintout } = await import('../../core/printout/verify.ts');
  const codes: Uint8Array[] = [];
  for (const path of pictures)
    codes.push(...(await (isPdfName(path) ? codesInScan(path) : readCodesInFile(path))));
  return verifyPrintout(codes, trust);
}

async function codesInScan(path: string): Promise<Uint8Array[]> {
  const { readCodesInScan } = await import('../optical/scanned-pdf.ts');
  return readCodesInScan(await readInput(path, MOST_PDF_BYTES), path);
}
