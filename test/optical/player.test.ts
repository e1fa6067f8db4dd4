import { AxeBuilder } from '@axe-core/playwright';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { decoderLoaded } from '../../cli/optical/pictures.ts';
import { findCodes } from '../../core/transport/optical/decoder.ts';
import { greyOf } from '../../core/transport/optical/picture.ts';
import { noise } from '../transport/streams.ts';
import { eventually, testPage } from './rig.ts';

const open = testPage();

async function play(page, target = 'phone') {
  await page.evaluate(([payload, to]) => window.play(payload, to), [[...noise(3000)], target]);
  await page.locator('canvas[data-playing]').waitFor();
}

test.each([1, 1.25, 1.75])(
  'modules are whole, equal pixels on the screen at display scale %s',
  async (scale) => {
    const page = await open([`--force-device-scale-factor=${scale}`, '--window-size=701,603'], {
      viewport: null,
    });
    await play(page, 'webcam');
    const devtools = await page.context().newCDPSession(page);
    const { data } = await devtools.send('Page.captureScreenshot');
    const picture = greyOf(PNG.sync.read(Buffer.from(data, 'base64')));
    await decoderLoaded();
    const [{ bytes, box, moduleSize }] = await findCodes(picture, { thorough: true });
    expect(bytes).toBeDefined();

    const across = (at, step) =>
      Array.from({ length: box.width - 8 }, (_, n) => picture.pixels[at + (n + 4) * step]);
    const corner = box.top * picture.width + box.left;
    for (const line of [across(corner + 99 * picture.width, 1), across(corner + 99, picture.width)]) {
      expect(new Set(line)).toEqual(new Set([0, 255]));
      const edges = line.flatMap((grey, at) => (at > 0 && grey !== line[at - 1] ? [at] : []));
      expect(new Set(edges.map((at) => at % Math.round(moduleSize))).size).toBe(1);
    }
  },
);

/** Hands the page's animation frames to the test, so that time is the test's own on any machine. */
function driveRefreshes() {
  const waiting = new Map();
  let [id, time, draws] = [0, 0, 0];
  const real = { requestAnimationFrame, cancelAnimationFrame };
  window.requestAnimationFrame = (callback) => (waiting.set(++id, callback), id);
  window.cancelAnimationFrame = (handle) => waiting.delete(handle);
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (...all) {
    draws++;
    drawImage.apply(this, all);
  };
  let unanswered = 0;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...all) {
    unanswered++;
    if (!this.isCounted) this.addEventListener('message', () => unanswered--);
    this.isCounted = true;
    postMessage.apply(this, all);
  };
  /** How many refreshes of a 60 Hz display each of the next screens stays up. */
  window.holds = async (screens) => {
    const drawnAt = [];
    for (let refresh = 0; drawnAt.length < screens + 2; refresh++) {
      const [before, callbacks] = [draws, [...waiting.values()]];
      waiting.clear();
      time += 1000 / 60;
      for (const callback of callbacks) callback(time + (refresh % 3) / 2);
      if (draws > before) drawnAt.push(refresh);
      do await new Promise((done) => real.requestAnimationFrame.call(window, done));
      while (unanswered > 0);
    }
    return drawnAt.slice(2).map((refresh, index) => refresh - drawnAt[index + 1]);
  };
}

test('holds every screen equally long, and slows down at one tap or for reduced motion', async () => {
  const page = await open([], { viewport: { width: 500, height: 400 } });
  await page.evaluate(driveRefreshes);
  await page.evaluate((payload) => window.play(payload, 'phone'), [...noise(3000)]);
  const holds = (screens) => page.evaluate((count) => window.holds(count), screens);
  const slow = page.getByLabel('Slow, with less flicker');
  expect(await holds(6)).toEqual([4, 4, 4, 4, 4, 4]);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(() => slow.isChecked(), { timeout: 60_000 }).toBe(true);
  expect(await holds(2)).toEqual([15, 15]);

  await slow.click();
  expect(await holds(3)).toEqual([4, 4, 4]);
});

test('keeps the screen awake while it plays, and passes the accessibility check', async () => {
  const page = await open();
  await page.evaluate(() => {
    window.locks = 0;
    navigator.wakeLock.request = async () => (window.locks++, { release: async () => window.locks-- });
  });
  await play(page);
  await eventually(page, () => window.locks).toBe(1);
  expect((await new AxeBuilder({ page }).include('.code-player').analyze()).violations).toEqual([]);
  await page.evaluate(() => window.clear());
  await eventually(page, () => window.locks).toBe(0);
});

test('says so when the payload is past the limit', async () => {
  const page = await open();
  await page.evaluate(() => window.play(new Uint8Array(8_000_001), 'phone'));
  expect(await page.getByRole('alert').textContent()).toContain('larger than the 8 MB');
});
