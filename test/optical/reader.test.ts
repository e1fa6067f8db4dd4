import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { pngOf } from '../../cli/optical/pictures.ts';
import { scratchFolder } from '../support/cli.ts';
import { fakeCamera, film, writeFilm } from '../support/film.ts';
import { noise } from '../transport/streams.ts';
import { mirrored, pictureOf, screensOf, sideBySide } from './pictures.ts';
import { eventually, testPage } from './rig.ts';

const open = testPage();
const payload = noise(3000);
const PHONE = { viewport: { width: 390, height: 600 }, deviceScaleFactor: 2 };

async function readerOn(pictures) {
  const camera = fakeCamera(scratchFolder());
  writeFilm(camera.file, pictures);
  const page = await open(camera.args, PHONE);
  await page.evaluate(() => window.read(7));
  return { page, show: (next) => writeFilm(camera.file, next) };
}

const hasRead = (page, ...payloads) =>
  eventually(page, () => window.payloads).toEqual(payloads.map((bytes) => [...bytes]));
const liveCameras = () => window.streams.filter((stream) => stream.active).length;

/** No browser flag hides a page or pulls a plug, so these two raise the events that the browser would. */
const setHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);
const unplug = (page) =>
  page.evaluate(() => {
    const [track] = window.streams.findLast((stream) => stream.active).getTracks();
    track.stop();
    track.dispatchEvent(new Event('ended'));
  });

test('a code filmed from the player is read through the camera, which is then released', async () => {
  const camera = fakeCamera(scratchFolder());
  const page = await open(camera.args, PHONE);
  await page.evaluate((bytes) => window.play(bytes, 'webcam'), [...payload]);
  await film(page, camera.file);
  await page.evaluate(() => window.read(7));
  await hasRead(page, payload);
  expect((await new AxeBuilder({ page }).include('.code-reader').analyze()).violations).toEqual([]);
  await page.evaluate(() => window.clear());
  await eventually(page, liveCameras).toBe(0);
});

test('reads a stream that is handed to it in place of a camera', async () => {
  const page = await open([], { viewport: { width: 800, height: 500 } });
  await page.evaluate((bytes) => window.loop(bytes), [...noise(20_000)]);
  await hasRead(page, noise(20_000));
});

test('names a foreign code and another ceremony’s, recovers from the background, and reads a mirrored camera', async () => {
  const { page, show } = await readerOn([pictureOf('https://example.com/menu')]);
  const switchTo = async (pictures) => {
    await setHidden(page, true);
    await eventually(page, liveCameras).toBe(0);
    show(pictures);
    await setHidden(page, false);
  };
  await page.getByText('That code is not from Chirograph').waitFor();
  await switchTo(screensOf(payload, 8, { session: 8 }));
  await page.getByText('That code belongs to another contract').waitFor();
  await switchTo(screensOf(payload, 8).map(mirrored));
  await hasRead(page, payload);
  await switchTo(screensOf(noise(500), 2));
  await hasRead(page, payload, noise(500));
});

test('an unplugged camera is reported, and what was read is kept', async () => {
  // Each half holds two pairs of screens: 42 of the 51 symbols.
  const screens = screensOf(payload, 8);
  const { page, show } = await readerOn(screens.slice(0, 4));
  await eventually(page, () => document.querySelector('progress')?.value).toBeGreaterThan(0.55);
  await unplug(page);
  await page.getByText('The camera was unplugged').waitFor();
  show(screens.slice(4));
  await page.getByRole('button', { name: 'Try again' }).click();
  await hasRead(page, payload);
});

test('a denied camera is reported, and works once it is allowed', async () => {
  const camera = fakeCamera(scratchFolder());
  writeFilm(camera.file, screensOf(payload, 8));
  const page = await open([
    ...camera.args.filter((flag) => !flag.includes('fake-ui')),
    '--deny-permission-prompts',
  ]);
  await page.evaluate(() => window.read(7));
  await page.getByText('The camera is blocked').waitFor();
  await page.context().grantPermissions(['camera']);
  await page.getByRole('button', { name: 'Try again' }).click();
  await hasRead(page, payload);
});

test('a machine with no camera is told so', async () => {
  const page = await open([
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream=device-count=0',
  ]);
  await page.evaluate(() => window.read(7));
  expect(await page.getByRole('alert').textContent()).toContain('No camera was found');
});

test('the chosen camera is remembered, and one that is gone is passed over', async () => {
  const page = await open(['--use-fake-device-for-media-stream=device-count=2'], { permissions: ['camera'] });
  const inUse = () => window.streams.findLast((stream) => stream.active)?.getTracks()[0].label;
  const reopen = async () => {
    await page.reload();
    await page.evaluate(() => window.read(7));
  };
  await reopen();
  await page.getByRole('combobox', { name: 'Camera' }).selectOption({ label: 'fake_device_1' });
  await reopen();
  await eventually(page, inUse).toBe('fake_device_1');
  await page.evaluate(() => localStorage.setItem('chirograph.camera', 'gone'));
  await reopen();
  await eventually(page, inUse).toBe('fake_device_0');
});

test('reads every code in a still picture, and refuses what is no picture', async () => {
  const page = await open();
  const read = (file) =>
    page.evaluate(
      async (bytes) => {
        const codes = await window.readCodesInImage(new Blob([Uint8Array.from(bytes)]));
        return codes.map((code) => new TextDecoder().decode(code)).sort();
      },
      [...file],
    );
  expect(await read(pngOf(sideBySide(pictureOf('one'), pictureOf('two'))))).toEqual(['one', 'two']);
  await expect(read(noise(100))).rejects.toThrow('not a picture');
});
