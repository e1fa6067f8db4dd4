import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { offlinePhone, passAnswer, passOffer, passReceipt, verified } from '../support/desk-and-phone.ts';
import { checkScreen } from '../support/desk-screen.ts';
import {
  acceptSigner,
  archivedPdfs,
  chooseFiles,
  enterPin,
  finishGuide,
  goTo,
  heading,
  nameDesk,
  PIN,
  press,
  sees,
  signOffer,
  writeTerms,
} from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { startSwtpm } from '../support/swtpm.ts';

/** The desk takes its steps on screen, and head office takes its own on the command line. */
async function enrol(desk, tpm) {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  const headOffice = async (...words) => {
    const { code, stderr } = await chirograph(['witness', ...words], {
      env: { CHIROGRAPH_HOME: at('home') },
    });
    expect(code, stderr).toBe(0);
  };
  const signed = ['--practice', '--name', 'Head office'];
  mkdirSync(at('trust'));
  await headOffice('key', ...signed, '--out', at('trust/head-office.json'));

  await goTo(desk, 'Keys');
  await desk.page.getByText('Prove the chip to others').click();
  await desk.nextSave(at('request.json'));
  await press(desk, '1. Save a request');
  await enterPin(desk);
  await sees(desk, /request\.json to the witness/);
  await headOffice(
    'challenge',
    at('request.json'),
    '--trust',
    tpm.trustFolder,
    '--out',
    at('challenge.json'),
  );
  await desk.nextSave(at('response.json'));
  await chooseFiles(desk, '2. Answer its challenge', at('challenge.json'));
  await enterPin(desk);
  await sees(desk, /response\.json to the witness/);
  await headOffice('vouch', at('response.json'), ...signed, '--out', at('statement.json'));
  await chooseFiles(desk, '3. Add its statement', at('statement.json'));
  await sees(desk, 'carries the statement of "Head office"');
  await goTo(desk, 'Sign');
  return at('trust');
}

test('a desk on a TPM and an offline phone sign by camera alone', { timeout: 600_000 }, async () => {
  const tpm = await startSwtpm();
  onTestFinished(() => tpm.stop());
  const desk = await launchDesk({ settings: null, env: { CHIROGRAPH_TCTI: tpm.tcti } });
  await nameDesk(desk);
  await press(desk, 'Make the key');
  await enterPin(desk, PIN, { isNew: true });
  await finishGuide(desk);
  const witness = await enrol(desk, tpm);
  const phone = await offlinePhone('Buyer', [tpm.root, tpm.intermediate]);

  await writeTerms(desk);
  await signOffer(desk, PIN);
  await passOffer(desk, phone);
  await checkScreen(desk, 'offer');
  expect(await phone.assurances()).toEqual(['deferred']);
  await passAnswer(phone, desk);
  await checkScreen(desk, 'compare');
  await acceptSigner(desk);
  await heading(desk, 'Sealed and saved');
  const [pdf, ...others] = archivedPdfs(desk);
  expect(others).toEqual([]);
  await passReceipt(desk, phone);
  await checkScreen(desk, 'receipt');

  expect(await phone.assurances()).toEqual(['witnessed', 'none']);
  expect(await verified(pdf)).toMatchObject({ practice: false, assurances: ['none', 'none'] });
  expect((await verified(pdf, [tpm.trustFolder])).assurances).toEqual(['deferred', 'none']);
  expect((await verified(pdf, [tpm.trustFolder, witness])).assurances).toEqual(['witnessed', 'none']);

  const copy = join(phone.folder, 'contract.pdf');
  await phone.savePdf(copy);
  await verified(copy);
  const recordOf = async (file) => JSON.parse((await chirograph(['extract', file])).stdout);
  expect(await recordOf(copy)).toEqual(await recordOf(pdf));
  expect(phone.faults).toEqual([]);
});
