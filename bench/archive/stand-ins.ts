// Archives of stand-in contracts. Journal, details and index are the real ones, but a contract's file is a few
// hundred bytes of JSON that names the journal's head as a seal does: signing 100,000 PDFs would take hours.
import { randomBytes, randomUUID } from 'node:crypto';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openArchive, type Archive } from '../../archive/archive.ts';
import type { Examine } from '../../archive/check/examine.ts';
import { writeDetails, type Summary } from '../../archive/details.ts';
import { digestOf } from '../../archive/disk.ts';
import { nextLine } from '../../archive/entry.ts';
import { contractPath, detailsPath, volumeOf, volumePath } from '../../archive/layout.ts';
import { instantOf } from '../../core/protocol/time.ts';
import type { Verdict } from '../../core/protocol/verdict.ts';

const TITLES = ['Loan agreement', 'Mietvertrag', 'Договір купівлі', 'Contrato de servicio', '房屋租赁合同'];
const SYLLABLES = 'ka ro mi ten sa lu ber an vi do sch el ny ta gor li pe us ha zen'.split(' ');
/** Each archive has five of these, whatever its size. */
export const RARE = { latin: 'Quenneville', chinese: '鑫淼' };

const wordOf = (number: number) =>
  [1, 20, 400, 8000].map((unit) => SYLLABLES[Math.floor(number / unit) % 20]).join('');

function summaryAt(number: number, rare: boolean): Summary {
  const name = rare
    ? `${RARE.latin} ${RARE.chinese}`
    : `${wordOf(number * 7919)} ${wordOf(number * 104_729)}`;
  return {
    title: TITLES[number % TITLES.length] ?? '',
    type: '',
    category: '',
    jurisdiction: '',
    files: [],
    text: `The borrower repays account ${number} to ${wordOf(number)} in monthly parts, with interest.`,

    amount: String(100 + ((number * 37) % 90_000)),
    currency: 'EUR',
    practice: false,
    unattended: false,
    timestamped: false,
    at: instantOf(new Date(Date.UTC(2020, 0) + number * 900_000)),
    utcOffset: '+00:00',
    signers: ['Front desk', name].map((name) => ({
      name,
      email: '',
      role: 'party',
      fingerprint: '',
      assurance: 'hardware',
    })),
  };
}

/** Writes the files directly, with no sync. `padding` adds that many random bytes to each contract. */
export async function standInArchive(folder: string, contracts: number, padding = 0): Promise<Archive> {
  const archive = await openArchive(folder, { create: true });
  const made = new Set<string>();
  const place = (path: string) => {
    if (!made.has(dirname(path))) mkdirSync(join(folder, dirname(path)), { recursive: true });
    made.add(dirname(path));
    return join(folder, path);
  };
  let head = await archive.head();
  for (let number = 1; number <= contracts; number++) {
    const [id, summary] = [randomUUID(), summaryAt(number, number % Math.floor(contracts / 5) === 1)];
    const record = {
      contract: { id },
      signers: [{ key: { alg: 'ES256', value: '' } }],
      seal: { journal: head },
    };
    const pdf = Buffer.concat([Buffer.from(`${JSON.stringify(record)}\n`), randomBytes(padding)]);
    const file = { path: contractPath(summary, number, id), sha256: digestOf(pdf) };
    const details = writeDetails({ contract: summary });
    const { text, entry } = nextLine(
      head,
      summary.at,
      { kind: 'sealed', contract: id, bundle: file.sha256, file },
      digestOf(details),
    );
    writeFileSync(place(file.path), pdf);
    writeFileSync(place(detailsPath(entry)), details);
    appendFileSync(place(volumePath(volumeOf(number))), `${text}\n`);
    head = { id: head.id, sequence: number, head: entry.hash };
  }
  return archive;
}

/** Takes a stand-in's word for it, so that a check does all of its work but the signatures. */
export const examineStandIn: Examine = async (pdf) => {
  const record: unknown = JSON.parse(Buffer.from(pdf.subarray(0, pdf.indexOf(10))).toString());
  return { status: 'sealed', record, signers: [], problems: [] } as unknown as Verdict;
};
