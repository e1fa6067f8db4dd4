// The three turns between a desk and a phone, each passing only as pixels from one's screen to the other's camera.
import { execFileSync } from 'node:child_process';
import { expect } from 'vitest';
import { chirograph } from './cli.ts';
import { heading, press, words } from './desk-steps.ts';
import { film } from './film.ts';
import { launchPhone } from './phone.ts';
import { referenceVerdict } from './reference.ts';

/** A phone that loaded the app once, and has had no network since. */
export async function offlinePhone(name, trustFiles = []) {
  const phone = await launchPhone();
  await phone.setUp(name);
  if (trustFiles.length > 0) await phone.addTrust(trustFiles);
  await phone.goOffline();
  return phone;
}

export async function passOffer(desk, phone) {
  await heading(desk, 'Show the offer');
  await film(desk.page, phone.camera);
  await phone.scanOffer();
  await expectSameWords(desk, phone);
}

export async function passAnswer(phone, desk) {
  await phone.sign();
  await film(phone.page, desk.camera);
  await press(desk, 'Read the answer');
  await heading(desk, 'Do the words match?');
  await expectSameWords(desk, phone);
}

export async function passReceipt(desk, phone) {
  await heading(desk, 'Sealed and saved');
  await film(desk.page, phone.camera);
  await phone.scanReceipt();
}

export async function expectSameWords(one, other) {
  const shown = await words(one);
  expect(shown).toHaveLength(6);
  expect(await words(other)).toEqual(shown);
}

/** What a stranger's command line says of a PDF that it, qpdf and the second verifier all accept. */
export async function verified(pdf, trustFolders = []) {
  execFileSync('qpdf', ['--check', pdf]);
  const { code, stdout, stderr } = await chirograph([
    'verify',
    pdf,
    '--json',
    ...trustFolders.flatMap((folder) => ['--trust', folder]),
  ]);
  expect(code, stdout + stderr).toBe(0);
  const verdict = JSON.parse(stdout);
  expect(verdict).toMatchObject({ status: 'sealed', pages: 'match', problems: [] });
  expect(await referenceVerdict(pdf)).toMatchObject({ ok: true, finalHash: verdict.finalHash });
  return { ...verdict, assurances: verdict.signers.map(({ assurance }) => assurance) };
}
