// What the pages of a contract say. All of it comes from the record, the files at hand and the printed levels.
import { keyFingerprint } from '../../crypto/public-key.ts';
import type { Assurance } from '../../protocol/assurance.ts';
import { contractFiles, type Bundle } from '../../protocol/bundle.ts';
import { initiatorOf, type FileRef, type SignedRecord } from '../../protocol/record.ts';
import { zonedTime } from '../../protocol/time.ts';
import type { Block } from './blocks.ts';
import { paperCodes } from './paper-codes.ts';
import { fill, type Words } from './words.ts';

export interface Showing extends Bundle {
  readonly words: Words;
  readonly levels: readonly Assurance[];
  readonly documentShown: boolean;
}

type Row = readonly [label: string, value: string];

const heading = (text: string): Block => ({ kind: 'text', style: 'heading', text });
const small = (text: string): Block => ({ kind: 'text', style: 'small', text });
const facts = (rows: readonly Row[]): Block => ({
  kind: 'facts',
  rows: rows.filter(([, value]) => value !== ''),
});
const together = (...blocks: Block[]): Block => ({ kind: 'together', blocks });

/** The contract itself, up to the seal and the files. */
export function contractBlocks(showing: Showing): Block[] {
  return [
    ...termsBlocks(showing),
    ...signatureBlocks(showing),
    ...sealBlocks(showing),
    ...fileBlocks(showing),
  ];
}

/** How to check it, and the paper copy. */
export function closingBlocks({ record, words }: Showing, hasCodePoints: boolean): Block[] {
  const notes = [words.howToCheck, words.basis];
  if (hasCodePoints) notes.push(words.codePoints);
  if (record.annex.length > 0) notes.push(fill(words.annex, { count: record.annex.length }));
  const codes = paperCodes(record);
  const paper: Block[] = codes
    ? [
        small(fill(words.paperCodes, { needed: codes.needed, total: codes.texts.length })),
        { kind: 'codes', texts: codes.texts },
      ]
    : [small(words.paperTooLarge)];
  return [together(heading(words.checking), ...notes.map(small)), together(heading(words.paper), ...paper)];
}

function statusOf({ contract, signers, seal }: SignedRecord) {
  return signers.length < contract.roles.length ? 'incomplete' : seal ? 'sealed' : 'unsealed';
}

function termsBlocks({ record, files, words, documentShown }: Showing): Block[] {
  const { contract } = record;
  const { utcOffset } = initiatorOf(record);
  const status = statusOf(record);
  const blocks: Block[] = [{ kind: 'text', style: 'title', text: contract.title }, { kind: 'rule' }];
  if (status !== 'sealed') blocks.push({ kind: 'notice', warning: true, text: words[`status.${status}`] });
  blocks.push(
    facts([
      [words.type, contract.type],
      [words.category, contract.category],
      contract.amount
        ? [words.amount, `${amountOf(contract.amount, words)} ${contract.currency}`.trim()]
        : [words.currency, contract.currency],
      [words.jurisdiction, contract.jurisdiction],
      [words.offered, zonedTime(contract.createdAt, utcOffset)],
      [words.expires, status === 'sealed' ? '' : zonedTime(contract.expiresAt, utcOffset)],
    ]),
  );
  if (contract.document || contract.details) blocks.push(heading(words.terms));
  if (contract.document) {
    const absent = files.has(contract.document.sha256) ? words.documentUnshown : words.documentMissing;
    blocks.push({
      kind: 'notice',
      warning: !documentShown,
      text: documentShown ? words.documentShown : absent,
    });
  }
  if (contract.details) blocks.push({ kind: 'text', text: contract.details });
  return blocks;
}

/** Thousands are parted by a space, which no reader takes for a decimal mark. */
function amountOf(amount: string, words: Words): string {
  const [whole = '', ...fraction] = amount.split('.');
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, '\xa0') : whole;
  return [grouped, ...fraction].join(words.decimalMark);
}

function signatureBlocks(showing: Showing): Block[] {
  const { record, words } = showing;
  const status = statusOf(record);
  const opening: Block[] = [
    heading(words.signatures),
    { kind: 'notice', warning: status !== 'sealed', text: words[`status.${status}`] },
  ];
  if (record.contract.unattended) opening.push({ kind: 'notice', text: words.unattended });
  return record.contract.roles.map((role, index) =>
    together(
      ...(index === 0 ? opening : [{ kind: 'rule' } as const]),
      { kind: 'text', style: 'strong', text: record.signers[index]?.name ?? words.notSigned },
      facts([[words.role, words[`role.${role}`]], ...signerRows(showing, index)]),
    ),
  );
}

function signerRows({ record: { contract, signers, seal }, words, levels }: Showing, index: number): Row[] {
  const signer = signers[index];
  if (!signer) return [];
  const unheld = contractFiles(contract).filter((file) => !signer.filesHeld.includes(file.sha256));
  return [
    [words.signed, `${zonedTime(signer.signedAt, signer.utcOffset)}\n${words[`time.${signer.timeSource}`]}`],
    [words.assurance, words[`assurance.${levels[index] ?? 'none'}`]],
    [words.fingerprint, keyFingerprint(signer.key)],
    [words.email, signer.email],
    [words.location, signer.location.replace(',', ', ')],
    [words.phoneHash, signer.phoneHash],
    [words.identityHash, signer.identityHash],
    [words.note, seal?.accepted[index - 1]?.belowMinimum ? words.belowMinimum : ''],
    [words.note, signer.screen === 'initiator' ? words.initiatorScreen : ''],
    [words.notHeld, unheld.map((file) => file.name).join('\n')],
  ];
}

function sealBlocks({ record, words }: Showing): Block[] {
  const { seal, signers } = record;
  if (!seal) return [];
  const rows: Row[] = [
    [words.sealed, zonedTime(seal.sealedAt, initiatorOf(record).utcOffset)],
    [words.words, signers.length > 1 ? words[`words.${seal.wordsConfirmedBy}`] : ''],
    [words.finalHash, seal.finalHash],
  ];
  return [together(heading(words.seal), facts(rows))];
}

function fileBlocks({ record: { contract, signers }, files, words }: Showing): Block[] {
  const rowsOf = (label: string, file: FileRef | null): Row[] =>
    file
      ? [
          [
            label,
            [
              file.name,
              files.has(file.sha256) ? words.attached : words.missing,
              `SHA-256 ${file.sha256}`,
            ].join('\n'),
          ],
        ]
      : [];
  const rows = [
    ...rowsOf(words['file.document'], contract.document),
    ...contract.evidence.flatMap((file) => rowsOf(words['file.evidence'], file)),
    ...signers.flatMap((signer, index) =>
      rowsOf(fill(words['file.photo'], { number: index + 1 }), signer.photo),
    ),
  ];
  return rows.length > 0 ? [heading(words.files), facts(rows)] : [];
}
