// A desk on an emulated TPM, in a shift of self-service, and a visitor who is played by the protocol core.
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { randomBytes } from 'node:crypto';
import { cpSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { keyFolder } from '../../archive/key-folder.ts';
import { loadTrust, trustFolder } from '../../archive/trust-folder.ts';
import type { Outgoing } from '../../core/desk/ceremony.ts';
import type { Bridge } from '../../core/desk/feature.ts';
import { acceptReceipt, answerOffer, answerTurn, checkOffer } from '../../core/protocol/counterparty.ts';
import { named } from '../../core/protocol/identity.ts';
import type { Environment } from '../../core/protocol/signing.ts';
import { newSoftwareSecret, softwareKey } from '../../core/protocol/software-key.ts';
import { deviceTime } from '../../core/protocol/time.ts';
import { decodeTurn, encodeTurn, sessionOfTurn, type Turn } from '../../core/protocol/turn.ts';
import { CodeStream, paint } from '../../core/transport/optical/stream.ts';
import { hashPin } from '../../electron/kiosk/admin-pin.ts';
import { saveTemplate } from '../../electron/templates/folder.ts';
import { Keyring } from '../../native/keyring.ts';
import { answering } from '../../native/prompts.ts';
import { sandboxSwitches } from '../../scripts/electron-runtime.ts';
import { DESK_MAIN } from './start.ts';

declare const chirograph: Bridge;

const PIN = '246810';
const PHONE = { width: 640, height: 640 };
const TERMS = { type: 'Hire', category: '', amount: '12', currency: 'EUR', language: 'en', jurisdiction: '' };
const random = (length: number) => new Uint8Array(randomBytes(length));

export interface Shift {
  readonly app: ElectronApplication;
  readonly page: Page;
  readonly camera: string;
  readonly visitor: Environment;
}

export async function startShift(
  executable: string,
  home: string,
  tpm: { tcti: string; trustFolder: string },
): Promise<Shift> {
  const keys = { tcti: tpm.tcti };
  await new Keyring(keyFolder(home), keys).create('tpm', {}, answering({ 'new-pin': PIN }));
  const settings = {
    name: 'Front desk',
    language: 'en',
    minimum: 'none',
    keys,
    adminPin: await hashPin(PIN),
  };
  writeFileSync(join(home, 'settings.json'), JSON.stringify(settings));
  cpSync(tpm.trustFolder, trustFolder(home), { recursive: true });
  const terms = { ...TERMS, title: 'Hire to {{Name}}', details: '{{Name}} hires one bicycle for a day.' };
  await saveTemplate(home, {
    version: 1,
    id: 'hire',
    name: 'Hire',
    approved: true,
    terms,
    fields: [],
    amountFrom: '',
    roles: ['party', 'party'],
  });

  const camera = join(home, 'camera.y4m');
  writeFilm(camera, [new Uint8Array(PHONE.width * PHONE.height)]);
  const fakeCamera = ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${camera}`];
  const app = await _electron.launch({
    executablePath: executable,
    args: [...sandboxSwitches(), '--disable-gpu', '--js-flags=--expose-gc', ...fakeCamera, DESK_MAIN],
    env: { ...process.env, CHIROGRAPH_HOME: home },
  });
  app.context().setDefaultTimeout(120_000);
  const page = await app.firstWindow();
  await press(page, 'Start self-service');
  await press(page, 'Unlock the key and start');
  await page.getByLabel(/^PIN for/).fill(PIN);
  await press(page, 'Continue');
  await page.locator('.template-button').waitFor();
  const { trust } = await loadTrust([tpm.trustFolder]);
  const visitor = { trust, random, now: () => new Date(), signingTime: async () => deviceTime(new Date()) };
  return { app, page, camera, visitor };
}

/** Every screen is used, both codes play, and the answer comes in by camera. Only the visitor's filming is left out. */
export async function serveVisitor({ page, camera, visitor }: Shift, name: string): Promise<void> {
  await press(page, 'Hire');
  await page.getByLabel('Name').fill(name);
  await press(page, 'Continue');
  await press(page, 'Sign on my phone');
  const offer = await checkOffer(await turnOnScreen(page), visitor);
  const party = {
    key: softwareKey(newSoftwareSecret(random)),
    identity: named(name),
    device: 'phone',
  } as const;
  const answered = await answerOffer(offer, party, visitor);
  const answer = answerTurn(answered);
  const stream = new CodeStream(encodeTurn(answer), sessionOfTurn(answer), 'webcam', random);
  writeFilm(
    camera,
    Array.from({ length: 8 }, () => paint(PHONE, stream.next(PHONE)).pixels),
  );
  await press(page, 'I have signed');
  await press(page, 'They match');
  const { record } = await acceptReceipt(answered, await turnOnScreen(page), visitor);
  if (!record.seal?.accepted[0]?.secret) throw new Error('The TPM did not open the visitor’s challenge.');
  await press(page, 'Done');
  await page.locator('.template-button').waitFor();
}

/** Grey pictures as YUV4MPEG2, which the fake camera plays in a loop from when it is next opened. */
function writeFilm(path: string, pictures: readonly ArrayLike<number>[]): void {
  const header = Buffer.from(`YUV4MPEG2 W${PHONE.width} H${PHONE.height} F15:1 Ip A1:1 C420jpeg\n`);
  const noColour = Buffer.alloc((PHONE.width * PHONE.height) / 2, 128);
  const frames = pictures.flatMap((grey) => [Buffer.from('FRAME\n'), Uint8Array.from(grey), noColour]);
  writeFileSync(`${path}.new`, Buffer.concat([header, ...frames]));
  renameSync(`${path}.new`, path);
}

/** It waits in the page, since Playwright's own waiting backs off to half a second. */
async function press(page: Page, name: string): Promise<void> {
  await page.waitForFunction((name) => {
    const button = [...document.querySelectorAll('button')].find(({ textContent }) => textContent === name);
    if (!button || button.ariaDisabled) return false;
    button.click();
    return true;
  }, name);
}

async function turnOnScreen(page: Page): Promise<Turn> {
  await page.waitForFunction(() => document.querySelector('canvas[data-playing]') !== null);
  const reply = await page.evaluate(() => chirograph.call('visit', 'outgoing', undefined));
  if (!reply.ok) throw new Error(reply.error.text);
  return decodeTurn((reply.value as Outgoing).payload);
}
