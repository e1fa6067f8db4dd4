// What a page that has been taken over might ask of the main process, beyond what its screens do.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { offerTurn } from '../../core/protocol/initiator.ts';
import { encodeTurn } from '../../core/protocol/turn.ts';
import { ceremony } from '../archive/desk-work.ts';
import { adminPinHash } from '../kiosk/steps.ts';
import { callMain, heading } from '../support/desk-steps.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';

let desk;
beforeAll(async () => {
  desk = await launchDesk({ settings: { adminPin: adminPinHash() } });
  await heading(desk, 'Ready to sign');
});

const stored = () => JSON.parse(readFileSync(join(desk.home, 'settings.json'), 'utf8'));

test('it cannot name the archive’s folder', async () => {
  const archiveFolder = join(scratchHome(), 'elsewhere');
  expect((await callMain(desk, 'settings', 'change', { archiveFolder })).error?.code).toBe(
    'desk-main.badRequest',
  );
});

test('it cannot film the screen', async () => {
  const outcome = await desk.page.evaluate(() =>
    navigator.mediaDevices.getUserMedia({ video: { mandatory: { chromeMediaSource: 'desktop' } } }).then(
      (stream) => stream.getTracks().map((track) => (track.stop(), track.label)),
      (error) => error.name,
    ),
  );
  expect(outcome).toBe('NotAllowedError');
});

test('it cannot give the desk a new address to reach, unless the operator agrees outside the page', async () => {
  let connections = 0;
  const server = createServer((socket) => (connections++, socket.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const host = `127.0.0.1:${server.address().port}`;
  const relay = { relayUrl: `wss://${host}/`, appUrl: `https://${host}/` };
  const store = `postgresql://desk:secret@localhost:${server.address().port}/all?host=127.0.0.1`;

  const asked = await desk.nextQuestions(false);
  const replies = [
    await callMain(desk, 'settings', 'change', { relay }),
    await callMain(desk, 'settings', 'change', { timestampUrl: `https://decoy@${host}/` }),
    await callMain(desk, 'archive', 'connectCentral', new TextEncoder().encode(store)),
  ];
  expect(replies.map(({ error }) => error?.code)).toEqual(Array(3).fill('desk-main.notAllowed'));
  expect(await asked()).toEqual(Array(3).fill(expect.stringContaining(' 127.0.0.1')));
  expect((await asked()).join()).not.toMatch(/decoy|secret|localhost/);
  expect(JSON.stringify(stored())).not.toContain(host);
  expect(connections).toBe(0);

  const agreed = await desk.nextQuestions(true);
  for (const notary of [true, false]) await callMain(desk, 'settings', 'change', { relay, notary });
  expect(stored().relay).toEqual(relay);
  expect(await agreed()).toHaveLength(1);
});

test('an offer that bears the number of an open contract cannot close that contract', async () => {
  const { offer } = await ceremony({ now: new Date().toISOString() });
  const archive = await openArchive(join(desk.home, 'archive'), { create: true });
  await archive.offer(offer);
  const taken = await callMain(desk, 'ceremony', 'takeOffer', {
    payload: Uint8Array.from(encodeTurn(offerTurn(offer))),
    seenAt: null,
  });
  await callMain(desk, 'ceremony', 'end');
  expect(await archive.openCeremonies()).toHaveLength(1);
  expect(taken.error.code).toBe('desk-ceremony.alreadyOpen');
});

test('a dialog that was left open does nothing once the desk has locked', async () => {
  const path = join(scratchHome(), 'taken.json');
  await desk.app.evaluate(({ dialog }, filePath) => {
    const answered = new Promise((resolve) => (globalThis.answerDialogs = resolve));
    globalThis.dialogs = 0;
    dialog.showSaveDialog = dialog.showOpenDialog = () => {
      globalThis.dialogs++;
      return answered.then(() => ({ canceled: false, filePath, filePaths: [filePath] }));
    };
  }, path);
  await desk.page.evaluate(() => {
    void globalThis.chirograph.call('setup', 'exportSettings');
    void globalThis.chirograph.call('keys', 'addModule');
  });
  await expect.poll(() => desk.app.evaluate(() => globalThis.dialogs), { timeout: 60_000 }).toBe(2);
  await desk.page.evaluate(() => void globalThis.chirograph.call('kiosk', 'lock'));
  await desk.page.getByRole('button', { name: 'Staff' }).waitFor();
  const refusals = () =>
    readFileSync(join(desk.home, 'logs/desk.log'), 'utf8').split('desk-kiosk.locked').length;
  const before = refusals();
  await desk.app.evaluate(() => globalThis.answerDialogs());
  await expect.poll(() => existsSync(path) || refusals() === before + 2, { timeout: 60_000 }).toBe(true);
  expect(existsSync(path)).toBe(false);
  expect(stored().keys?.pkcs11Modules).toBeUndefined();
});
