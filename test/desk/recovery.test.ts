import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { extractRecord } from '../../core/pdf/extract.ts';
import { declineTurn } from '../../core/protocol/counterparty.ts';
import { runCeremony, testEnvironment } from '../support/ceremony.ts';
import { chirograph } from '../support/cli.ts';
import {
  acceptSigner,
  archivedPdfs,
  cancelContract,
  goTo,
  heading,
  journalKinds,
  press,
  sees,
  signOffer,
  words,
  writeTerms,
} from '../support/desk-steps.ts';
import { answerAs, holdUp, offerOf } from '../support/desk-visitor.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';

async function restarted(desk) {
  await desk.kill();
  return launchDesk({ home: desk.home });
}

test('a desk that is killed at each step takes the contract up again, and saves it once', async () => {
  let desk = await launchDesk();
  await writeTerms(desk);
  await signOffer(desk);
  const offerWords = await words(desk);

  desk = await restarted(desk);
  await sees(desk, 'taken up where it stopped');
  expect(await words(desk)).toEqual(offerWords);
  const answered = await answerAs('Visitor', desk);
  await heading(desk, 'Do the words match?');

  desk = await restarted(desk);
  await heading(desk, 'Do the words match?');
  expect(await words(desk)).toEqual(answered.words.map(({ word }) => word));

  // A file where the contracts' folder belongs: the seal can be kept, and the PDF cannot.
  const obstacle = join(desk.home, 'archive/contracts');
  rmSync(obstacle, { recursive: true, force: true });
  writeFileSync(obstacle, '');
  await acceptSigner(desk);
  await heading(desk, 'Sealed, but not yet saved');
  await press(desk, 'Try again');
  await desk.page.getByRole('alert').waitFor();
  await checkScreen(desk, 'unsaved');
  await desk.kill();
  rmSync(obstacle);

  desk = await launchDesk({ home: desk.home });
  await heading(desk, 'Sealed and saved');
  const [pdf, ...others] = archivedPdfs(desk);
  expect(others).toEqual([]);
  expect(extractRecord(readFileSync(pdf)).signers[1]).toEqual(answered.record.signers[1]);
  expect(await chirograph(['verify', pdf])).toMatchObject({ code: 0 });
  expect(await chirograph(['archive', 'check', '--archive', join(desk.home, 'archive')])).toMatchObject({
    code: 0,
  });
  await desk.close();
});

test('an offer that expired meanwhile is closed, and the command line’s is left alone', async () => {
  const home = scratchHome();
  const archive = await openArchive(join(home, 'archive'), { create: true });
  const progress = {
    side: 'initiator',
    accepted: 1,
    minimum: 'none',
    exceptions: [],
    compared: [],
    link: '',
    aside: false,
  };
  const past = (seed) => runCeremony({ environment: testEnvironment({ seed, now: '2020-01-01T00:00:00Z' }) });
  await archive.offer((await past('desk')).stages[0], { desk: 1, ...progress });
  await archive.offer((await past('other')).stages[0], { via: 'command-line' });

  const desk = await launchDesk({ home });
  await sees(desk, 'expired before it was sealed');
  expect((await archive.openCeremonies()).map(({ state }) => state)).toEqual([{ via: 'command-line' }]);
  expect(journalKinds(desk).at(-1)).toBe('abandoned');
  await desk.close();
});

test('each step can be left, and the journal says how', async () => {
  const desk = await launchDesk();
  await writeTerms(desk, { title: 'First' });
  await goTo(desk, 'Keys');
  await goTo(desk, 'Sign');
  await press(desk, 'Change the terms');
  expect(await desk.page.getByLabel('Title', { exact: true }).inputValue()).toBe('First');
  await press(desk, 'Review');
  await signOffer(desk);
  await cancelContract(desk, 'Set it aside');

  await writeTerms(desk, { title: 'Second' });
  await signOffer(desk);
  holdUp(desk, declineTurn(await offerOf(desk)));
  await press(desk, 'Read the answer');
  await press(desk, 'Close the offer');
  await heading(desk, 'Waiting');
  await checkScreen(desk, 'waiting');
  await press(desk, 'Take up');
  await heading(desk, 'Show the offer');
  expect((await answerAs('Visitor', desk)).record.contract.title).toBe('First');
  await heading(desk, 'Do the words match?');
  await cancelContract(desk);
  expect(journalKinds(desk).slice(-4)).toEqual(['offered', 'offered', 'declined', 'abandoned']);
  expect(archivedPdfs(desk)).toEqual([]);
  await desk.close();
});

test('a page that crashes comes back at its step', async () => {
  const desk = await launchDesk();
  await writeTerms(desk);
  await signOffer(desk);
  const before = await words(desk);
  const after = await desk.app.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const loaded = new Promise((resolve) => webContents.once('did-finish-load', resolve));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await loaded;
    return webContents.executeJavaScript(`new Promise(function look(found) {
      const words = [...document.querySelectorAll('.words-word')].map((word) => word.textContent);
      words.length ? found(words) : setTimeout(look, 50, found);
    })`);
  });
  expect(after).toEqual(before);
  await desk.close();
});
