import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it } from 'vitest';
import { sendOver } from '../../core/channels/channel.ts';
import { soundOutlet } from '../../core/channels/sound/modem.ts';
import { frameSeconds, SOUND_FRAME_BYTES } from '../../core/channels/sound/voice.ts';
import { ceremonyWords } from '../../core/protocol/messages.ts';
import { seededRandom } from '../support/ceremony.ts';
import { scratchFolder } from '../support/cli.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { chooseWay, press, sees, signOffer, writeTerms } from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { closePhones, launchPhone } from '../support/phone.ts';
import { expectAccessible } from '../ui/accessibility.ts';
import { compareAndSeal, verifiedRecord } from './both-apps.ts';
import { inRoom, wavOf } from './room-sound.ts';

/** A busy machine's fake microphone drops samples, and with them frames. */
const SPARE_FRAMES = 4;

/** Chromium reads the file anew whenever the microphone is opened, and plays it round and round. */
const microphonePlaying = (wav) => [
  `--use-file-for-fake-audio-capture=${wav}`,
  '--disable-features=AudioServiceSandbox',
];

/** Takes what the app sends to its loudspeaker, without waiting for it to be played, and puts it in a noisy room. */
async function record(device, wav) {
  const { page } = device;
  const [, number, unit] = /about (\d+) (second|minute)/.exec(
    await page.getByText(/^This takes about/).innerText(),
  );
  const seconds = Number(number) * (unit === 'minute' ? 60 : 1);
  const frames = Math.floor(seconds / frameSeconds(SOUND_FRAME_BYTES, { slow: false })) + SPARE_FRAMES;
  await page.evaluate((frames) => {
    globalThis.played = [];
    AudioBufferSourceNode.prototype.start = function () {
      if (globalThis.played.push(this.buffer.getChannelData(0)) < frames)
        this.dispatchEvent(new Event('ended'));
    };
  }, frames);
  await press(device, 'Play the sound');
  await page.waitForFunction((frames) => globalThis.played.length === frames, frames);
  await sees(device, /^Playing on/);
  const runs = await page.evaluate(() => globalThis.played);
  writeFileSync(wav, wavOf(inRoom(runs)));
}

async function listen(device) {
  await press(device, 'Start listening');
  await sees(device, /% heard$/);
}

const untilHeard = ({ page }) => page.getByText(/% heard$/).waitFor({ state: 'hidden', timeout: 400_000 });

afterEach(closePhones);

it(
  'signs between the desk and the phone by sound, through noise and echo',
  { timeout: 900_000 },
  async () => {
    const wav = join(scratchFolder(), 'room.wav');
    const args = microphonePlaying(wav);
    // A practice key brings no token, which would more than double the answer's time.
    const [desk, phone] = [await launchDesk({ args }), await launchPhone({ args, open: '?practice' })];
    await phone.setUp();

    await writeTerms(desk);
    await chooseWay(desk, 'Sound');
    await signOffer(desk);
    await sees(desk, /^This takes about/);
    await checkScreen(desk, 'sound-send');
    await record(desk, wav);

    await phone.press('Read an offer');
    await phone.useWay('Sound');
    await listen(phone);
    await expectAccessible(phone.page, 'sound-receive');
    await untilHeard(phone);
    await phone.at('Read before you sign');
    await phone.sign();
    await record(phone, wav);
    await phone.page.getByText('Sound options').click();
    await expectAccessible(phone.page, 'sound-send');

    await press(desk, 'Read the answer');
    await listen(desk);
    await checkScreen(desk, 'sound-receive');
    await untilHeard(desk);
    await compareAndSeal(desk, phone);
    await record(desk, wav);

    await phone.press('Next: read the receipt');
    await listen(phone);
    await untilHeard(phone);
    await verifiedRecord(desk, phone);
  },
);

it('refuses a sound that would take too long, and says how long', async () => {
  const desk = await launchDesk();
  const details = Buffer.from(seededRandom('long')(20_000)).toString('base64').replace(/.{12}/g, '$& ');
  await writeTerms(desk, { more: () => desk.page.getByLabel(/^Details/).fill(details) });
  await chooseWay(desk, 'Sound');
  await signOffer(desk);
  await sees(desk, /would take about 1\d minutes, which is too long/);
  expect(await desk.page.getByRole('button', { name: 'Play the sound' }).count()).toBe(0);
  await checkScreen(desk, 'sound-too-long');
});

it(
  'hears through an audio graph in a browser that has no track processor',
  { timeout: 600_000 },
  async () => {
    const wav = join(scratchFolder(), 'room.wav');
    const tune = sendOver(soundOutlet, { payload: seededRandom('short')(1), session: 1 });
    writeFileSync(wav, wavOf(inRoom([await tune.next({ high: false, slow: false })])));
    const phone = await launchPhone({ args: microphonePlaying(wav) });
    await phone.setUp();
    await phone.page.evaluate(() => delete globalThis.MediaStreamTrackProcessor);
    await phone.press('Read an offer');
    await phone.useWay('Sound');
    await phone.press('Start listening');
    // The one byte arrives whole, and the app says that it is no offer.
    await phone.page.getByText(ceremonyWords('notTurn').text).waitFor({ timeout: 400_000 });
    expect(phone.faults).toEqual([]);
  },
);
