// What a desk does to an archive, for tests: whole ceremonies with real seals and real PDFs.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openArchive } from '../../archive/archive.ts';
import { checkArchive } from '../../archive/check/check.ts';
import { examinerFor } from '../../archive/check/examine.ts';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { renderPdf } from '../../core/pdf/render.ts';
import { sealContract } from '../../core/protocol/initiator.ts';
import { runCeremony, softwareParty, testEnvironment } from '../support/ceremony.ts';
import { scratchFolder } from '../support/cli.ts';

export const DESK = softwareParty('Front desk', 'desk');
export const ACT = {
  kind: 'Acknowledgment',
  people: [
    {
      name: 'Visitor',
      address: '12 Quayside Terrace\nGalway',
      identifiedBy: 'Passport',
      credentialIssued: '2020-02-01',
      credentialExpires: '2030-01-31',
    },
  ],
  fee: '15.00 EUR',
  note: '',
};

let ceremonies = 0;

export const newArchive = (options = {}) =>
  openArchive(join(scratchFolder(), 'archive'), { create: true, ...options });
export const pdfOf = (bundle) => renderPdf(bundle, { fonts: shippedFonts, trust: EMPTY_TRUST });
export const check = (archive, options = {}) =>
  checkArchive(archive, { examine: examinerFor('signatures', EMPTY_TRUST), ...options });
export const textsOf = (messages) => messages.map((message) => message.text);
export const codesOf = (messages) => messages.map((message) => message.code.split('.')[1]);
/** What `--accept` takes for the lasting findings of a report. */
export const marksOf = ({ notes }) => notes.flatMap(({ params }) => params?.mark ?? []);

/** `offer` and `answered` are its stages, and `seal(journal)` seals it on a head. */
export async function ceremony({ visitor = 'Visitor', desk = DESK, now, draft, ...terms } = {}) {
  const environment = testEnvironment({ seed: `archive ${ceremonies++}`, now });
  const parties = [desk, typeof visitor === 'string' ? softwareParty(visitor) : visitor];
  const { stages } = await runCeremony({ parties, environment, terms, draft });
  const [offer, answered] = stages;
  const seal = (journal) =>
    sealContract(answered, desk.key, { wordsConfirmedBy: 'operator', minimum: 'none', journal }, environment);
  return { id: offer.record.contract.id, offer, answered, seal };
}

/** Two entries: the offer, then the sealed contract. */
export async function sign(archive, { act, draw = pdfOf, ...options } = {}) {
  const { id, offer, answered, seal } = await ceremony(options);
  await archive.offer(offer);
  await archive.keep(answered);
  const sealed = await seal(await archive.head());
  await archive.keep(sealed);
  const pdf = await draw(sealed);
  return { id, sealed, pdf, ...(await archive.store(sealed, pdf, act)) };
}

/** For tests that never open the PDF. */
export const undrawn = async ({ record }) => Buffer.from(`%PDF ${record.contract.id}`);

export function editJournal(archive, edit, volume = '00000') {
  const path = join(archive.folder, 'journal', `${volume}.jsonl`);
  const lines = readFileSync(path, 'utf8').split('\n').slice(0, -1);
  writeFileSync(
    path,
    edit(lines)
      .map((line) => `${line}\n`)
      .join(''),
  );
}

export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

export const filesHolding = (folder, text) =>
  filesIn(folder).filter((path) => readFileSync(path).includes(text));
