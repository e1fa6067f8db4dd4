// The one way in for whoever is handed a file: the command line, the desk, the phone and the web verifier.
import type { P256Engine } from '../crypto/signature.ts';
import { missingFiles, type Files } from '../protocol/bundle.ts';
import { readRecord } from '../protocol/record-json.ts';
import { invalidVerdict, type Verdict } from '../protocol/verdict.ts';
import { verifyRecord } from '../protocol/verify.ts';
import { explain } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { filesOf, recordBytesOf } from './extract.ts';
import { say, pagesWords as words } from './messages.ts';
import { isPdf, openPdf } from './open.ts';
import { checkPages, differ, unchecked, type PagesFinding } from './pages.ts';
import type { PdfOptions } from './render.ts';

export interface FileVerdict extends Verdict, PagesFinding {
  readonly format: 'pdf' | 'record';
  /** False when the file gave no record to judge. The status is then `invalid`, and the first problem says why. */
  readonly readable: boolean;
  /** The files that the record names and the PDF holds, each checked by its hash. */
  readonly files: Files;
}

export interface VerifyOptions extends PdfOptions {
  readonly p256?: P256Engine | undefined;
}

/** Failures that say nothing about a record, because none was reached or this version cannot judge it. */
const UNREADABLE =
  /^(pdf\.|error\.|encoding\.(notJson|notUnicode|tooDeep|tooMany)$|record\.(empty|notRecord|recordTooLarge|newerScheme|foreignScheme)$)/;

/** Verifies a PDF or a record's JSON. It never throws. A PDF whose pages are not `match` always has a problem. */
export async function verifyFile(bytes: Uint8Array, options: VerifyOptions): Promise<FileVerdict> {
  const format = isPdf(bytes) ? 'pdf' : 'record';
  try {
    if (format === 'pdf') return await verifyPdf(bytes, options);
    const verdict = await verifyRecord(readRecord(bytes), options.trust, options.p256);
    return { ...verdict, ...unchecked(words('noPages')), format, readable: true, files: new Map() };
  } catch (error) {
    return failure(explain(error), format);
  }
}

async function verifyPdf(bytes: Uint8Array, { fonts, trust, p256 }: VerifyOptions): Promise<FileVerdict> {
  const file = openPdf(bytes);
  const verdict = await verifyRecord(readRecord(recordBytesOf(file)), trust, p256);
  const { record, signers } = verdict;
  if (!record)
    return { ...verdict, ...unchecked(words('noRecord')), format: 'pdf', readable: true, files: new Map() };

  const { files, strays } = filesOf(file, record);
  const finding =
    strays > 0 ? differ(words('strayFile')) : await checkPages(file, { record, files }, signers, fonts);
  const matches = finding.pages === 'match';
  return {
    ...verdict,
    ...finding,
    format: 'pdf',
    readable: true,
    files,
    problems: matches ? verdict.problems : [finding.pagesReason, ...verdict.problems],
    notes: [
      ...missingFiles({ record, files }).map(({ name }) => words('fileAbsent', { name })),
      ...verdict.notes,
    ],
    checks: matches ? [...verdict.checks, finding.pagesReason] : verdict.checks,
  };
}

function failure(problem: Message, format: FileVerdict['format']): FileVerdict {
  const twoRecords = problem.code === say('twoRecords').code;
  const finding = twoRecords ? differ(problem) : unchecked(words('noRecord'));
  return {
    ...invalidVerdict(problem),
    ...finding,
    format,
    readable: twoRecords || !UNREADABLE.test(problem.code),
    files: new Map(),
  };
}
