// The optical link without a browser: layouts, the simulated cameras, tracking and advice.
import fc from 'fast-check';
import qrcode from 'qrcode';
import { beforeAll, describe, expect, test } from 'vitest';
import { CAMERAS, film } from '../../bench/optical/camera.ts';
import { blur } from '../../bench/optical/sensor.ts';
import { ourShow, readFilm } from '../../bench/optical/show.ts';
import { decoderLoaded } from '../../cli/optical/pictures.ts';
import { Coach, hasGlare } from '../../core/transport/optical/coach.ts';
import { findCodes } from '../../core/transport/optical/decoder.ts';
import { CAPACITIES, spanOf } from '../../core/transport/optical/layout.ts';
import { expectedSeconds, FULL_SCREEN, gridFor } from '../../core/transport/optical/plan.ts';
import { FilmReader } from '../../core/transport/optical/reader.ts';
import { bytesIn } from '../../core/transport/optical/sighting.ts';
import { StatusBoard } from '../../core/transport/optical/status.ts';
import { CodeStream } from '../../core/transport/optical/stream.ts';
import { Tracker } from '../../core/transport/optical/tracker.ts';
import { say } from '../../core/transport/messages.ts';
import { seededRandom } from '../support/ceremony.ts';
import { noise } from '../transport/streams.ts';
import { mapped, pictureOf, screensOf, sideBySide } from './pictures.ts';

beforeAll(decoderLoaded);

const BLANK = mapped({ width: 480, height: 480 }, () => 255);
const showOf = (payload, target) => ourShow(payload, target, seededRandom('stream key'));

describe('the sender', () => {
  test('knows each version’s capacity to the byte', () => {
    const versionFor = (length) =>
      qrcode.create([{ mode: 'byte', data: new Uint8Array(length) }], {
        errorCorrectionLevel: 'L',
        maskPattern: 0,
      }).version;
    CAPACITIES.forEach((bytes, index) =>
      expect([versionFor(bytes), versionFor(bytes + 1)]).toEqual([index + 1, index + 2]),
    );
  });

  test('fits whole-pixel codes and their quiet zones on any screen', () => {
    const side = fc.integer({ min: 64, max: 4000 });
    const densities = fc.constantFrom('coarse', 'sparse', 'medium', 'fine', 'dense');
    fc.assert(
      fc.property(side, side, densities, fc.constantFrom(60, 120), (width, height, density, symbolSize) => {
        const { version, columns, rows, moduleSize } = gridFor({ width, height }, density, symbolSize, 1000);
        expect(Number.isInteger(moduleSize) && moduleSize >= 1).toBe(true);
        expect(spanOf(columns, version) * moduleSize).toBeLessThanOrEqual(width);
        expect(spanOf(rows, version) * moduleSize).toBeLessThanOrEqual(height);
      }),
    );
  });

  test('steps down to coarser codes when it has played for long', () => {
    const stream = new CodeStream(noise(100), 1, 'webcam', seededRandom('stream key'));
    const sizes = Array.from({ length: 47 * stream.fps }, () => stream.next(FULL_SCREEN.webcam).moduleSize);
    expect(sizes.indexOf(20)).toBeGreaterThan(45 * stream.fps);
  });
});

describe('through a simulated camera', () => {
  test.each([
    ['webcam', 6000, 1],
    ['poor', 1500, 1.5],
  ])('a %s camera reads %i bytes in %s s', async (camera, bytes, seconds) => {
    const pictures = film(showOf(noise(bytes), 'webcam'), CAMERAS[camera], 0.32, 1);
    expect((await readFilm(pictures, noise(bytes), seconds)).seconds).toBeLessThanOrEqual(seconds);
  });

  test('a phone gets every dense screen in spite of a slow rolling shutter, as the estimate assumes', async () => {
    const pictures = film(showOf(noise(500_000), 'phone'), { ...CAMERAS.phone, readout: 0.033 }, 0.005, 1);
    const reader = new FilmReader();
    for (let count = 0; count < 6; count++) await reader.read(pictures.next().value);
    const rate = reader.receiver.progress.received / 0.2;
    expect(rate).toBeGreaterThan(170_000);
    expect(500_000 / expectedSeconds(500_000, 'phone') / rate).toSatisfy((share) => share > 0.6 && share < 1);
  });
});

describe('the decoder', () => {
  test('sharpens a picture that is too blurred to read as it is', async () => {
    const levels = Float32Array.from(pictureOf(noise(400)).pixels);
    blur(levels, 480, 480, 2.2);
    const picture = mapped(BLANK, (x, y) => 64 + levels[y * 480 + x] / 2);
    expect(bytesIn(await findCodes(picture, { thorough: false }))).toEqual([]);
    expect(bytesIn(await findCodes(picture, { thorough: true }))).toEqual([noise(400)]);
  });

  test('narrows its search to where the codes were, and still finds them when they jump', async () => {
    const [left, right] = [sideBySide(pictureOf('code'), BLANK), sideBySide(BLANK, pictureOf('code'))];
    const tracker = new Tracker();
    for (let count = 0; count < 3; count++) tracker.saw(await findCodes(left, tracker.look(left)));
    const look = tracker.look(left);
    expect(look.region.width * look.region.height).toBeLessThan(0.05 * left.pixels.length);
    for (const picture of [left, right]) expect(bytesIn(await findCodes(picture, look))).toHaveLength(1);
  });

  test('is not held by a poster’s code while the real one starts elsewhere', async () => {
    const [poster, reader] = [pictureOf('https://example.com/'), new FilmReader()];
    for (let count = 0; count < 5; count++) await reader.read(sideBySide(poster, BLANK));
    const receptions = [];
    for (const screen of screensOf(noise(2000), 10))
      receptions.push(...(await reader.read(sideBySide(poster, screen))));
    expect(receptions.find(({ kind }) => kind === 'whole')?.payload).toEqual(noise(2000));
  });
});

describe('advice', () => {
  const code = (moduleSize, left = 0, bytes?) => ({
    bytes,
    moduleSize,
    box: { left, top: 0, width: 100 * moduleSize, height: 100 * moduleSize },
  });

  test.each([
    ['aim', () => []],
    ['closer', () => [code(2)]],
    ['further', () => [code(9)]],
    ['holdStill', (count) => [code(4, (count % 2) * 20)]],
    [undefined, (count) => [code(4, 0, count % 4 ? noise(1) : undefined)]],
  ])('is %s after a second of such pictures', (hint, codesAt) => {
    const coach = new Coach();
    for (let count = 0; count < 32; count++) coach.saw({ codes: codesAt(count), glare: false });
    expect(coach.hint).toBe(hint);
  });

  test('tells a reflection from other damage', async () => {
    const clean = pictureOf(noise(400));
    const hintFor = async (spot) => {
      const picture = mapped(clean, (x, y) =>
        Math.hypot(x - 250, y - 250) < 70 ? spot : clean.pixels[y * 480 + x],
      );
      const [codes, coach] = [await findCodes(picture, { thorough: true }), new Coach()];
      for (let count = 0; count < 30; count++) coach.saw({ codes, glare: hasGlare(picture, codes) });
      return coach.hint;
    };
    expect([await hintFor(250), await hintFor(0)]).toEqual(['glare', 'closer']);
  });

  test('shows 100 % only for a whole payload, and a stray code only when nothing else arrives', () => {
    const [board, seen] = [new StatusBoard(), { codes: [], glare: false }];
    const [stray, nearly] = [
      { kind: 'refused', reason: say('foreign') },
      { received: 999, total: 1000 },
    ];
    expect(board.update(seen, [{ kind: 'progress' }, stray], nearly, 0)).toMatchObject({
      percent: 99,
      refusal: undefined,
    });
    expect(board.update(seen, [stray], nearly, 2).refusal).toEqual(say('foreign'));
    expect(board.update(seen, [{ kind: 'whole' }], undefined, 3)).toMatchObject({
      percent: 100,
      refusal: undefined,
    });
    expect(board.update(seen, [{ kind: 'repeat' }], undefined, 10).percent).toBe(100);
    expect(board.update(seen, [], undefined, 20).percent).toBe(0);
  });
});
