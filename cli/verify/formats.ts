// Each way to print one file's verdict.
import { CSV_START, csvRow } from '../../archive/csv.ts';
import { headlines } from '../../core/protocol/summary.ts';
import { zonedTime } from '../../core/protocol/time.ts';
import { reveal } from '../../core/text/hidden.ts';
import type { Message } from '../../core/text/message.ts';
import { oneLine, signerLines, termsLines } from '../contract-text.ts';
import { terminalSafeJson } from '../terminal.ts';
import { say } from './messages.ts';
import { exitCodeOf, reportOf, type Finding } from './report.ts';

const CSV_COLUMNS: Record<
  string,
  (report: ReturnType<typeof reportOf>) => string | boolean | null | undefined
> = {
  file: (report) => report.file,
  ok: (report) => report.ok,
  status: (report) => report.status,
  practice: (report) => report.practice,
  unattended: (report) => report.unattended,
  pages: (report) => report.pages,
  contract: (report) => report.contract?.id,
  title: (report) => report.contract?.title,
  amount: (report) => report.contract?.amount,
  currency: (report) => report.contract?.currency,
  sealedAt: (report) => report.sealedAt,
  signers: (report) => report.signers.map((signer) => signer.name).join(' | '),
  assurance: (report) => report.signers.map((signer) => signer.assurance).join(' | '),
  problems: (report) => report.problems.join(' | '),
};

export const CSV_HEADER = CSV_START + csvRow(Object.keys(CSV_COLUMNS));

/** Each returns text that is safe for a terminal, with its line end. */
export const FORMATS = {
  json: (file: string, finding: Finding) => `${terminalSafeJson(JSON.stringify(reportOf(file, finding)))}\n`,
  csv(file: string, finding: Finding) {
    const report = reportOf(file, finding);
    return csvRow(Object.values(CSV_COLUMNS).map((column) => String(column(report) ?? '')));
  },
  brief(file: string, finding: Finding) {
    const title = finding.record ? `  ${JSON.stringify(finding.record.contract.title)}` : '';
    return lines([firstLine(file, finding) + title, ...indented(finding.problems)]);
  },
  full: (file: string, finding: Finding) => lines([firstLine(file, finding), ...explanation(finding), '']),
};

export type Format = keyof typeof FORMATS;

function firstLine(file: string, finding: Finding): string {
  const { status, practice, unattended, readable } = finding;
  const outcome = say((['passed', 'failed', 'unreadable'] as const)[exitCodeOf(finding)] ?? 'failed');
  const marks = [status, ...(practice ? ['practice'] : []), ...(unattended ? ['unattended'] : [])];
  return `${outcome.text}  ${oneLine(file)}${readable ? `  [${marks.join(', ')}]` : ''}`;
}

function explanation(finding: Finding): string[] {
  const { record, problems, pages, pagesReason } = finding;
  if (!finding.readable) return indented(problems);
  const opening = headlines(finding);
  const unsaid = problems.filter((problem) => !opening.some(({ code }) => code === problem.code));
  const section = (title: Message, body: string[]) => (body.length > 0 ? ['', title.text, ...body] : []);
  if (!record) return indented([...unsaid, ...opening]);
  const pagesLine = problems.some(({ code }) => code === pagesReason.code)
    ? []
    : [say('pages', { pages, reason: pagesReason })];
  const notes = [
    ...(record.seal ? [say('sealedAt', { time: zonedTime(record.seal.sealedAt) })] : []),
    ...finding.annex.filter(({ outcome }) => outcome !== 'failed').map(({ summary }) => summary),
    ...finding.notes,
  ];
  // A failure is said before the status, which speaks of the record alone and may be good news.
  return [
    ...indented([...unsaid, ...opening, ...pagesLine]),
    ...section(say('signedText'), termsLines(record.contract)),
    ...section(say('signers'), signerLines(finding)),
    ...section(say('notes'), indented(notes)),
  ];
}

const indented = (messages: readonly Message[]) => messages.map((message) => `  ${oneLine(message.text)}`);
const lines = (all: readonly string[]) => `${reveal(all.join('\n'))}\n`;
