import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { pngOf, readCodesInFile } from '../../cli/optical/pictures.ts';
import { utf8 } from '../../core/encoding/bytes.ts';
import { encodeTurn, sessionOfTurn } from '../../core/protocol/turn.ts';
import { chirograph, scratchFolder } from '../support/cli.ts';
import { noise } from '../transport/streams.ts';
import { pictureOf, screensOf, sideBySide } from './pictures.ts';

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  return folder;
}

async function scan(folder, ...flags) {
  const out = join(scratchFolder(), 'out');
  const { code, stdout, stderr } = await chirograph(['scan', folder, '--out', out, '--json', ...flags]);
  const payload = existsSync(out) ? new Uint8Array(readFileSync(out)) : undefined;
  return { code, stderr, payload, ...JSON.parse(stdout || '{}') };
}

const frames = (payload, to, seconds, out) =>
  chirograph([
    'frames',
    join(folderOf({ payload }), 'payload'),
    '--to',
    to,
    '--seconds',
    seconds,
    '--out',
    out,
  ]);
const rgbaOf = (picture) => PNG.sync.read(pngOf(picture));
const jpegOf = (picture) => jpeg.encode(rgbaOf(picture), 70).data;
const numbered = (pictures) =>
  Object.fromEntries(pictures.map((picture, index) => [`${index}.png`, pngOf(picture)]));

test.each([
  ['phone', 20_000, 20, 1920],
  ['webcam', 2000, 15, 1080],
])('frames for a %s are scanned back', async (to, size, fps, width) => {
  const folder = folderOf({ 'frame-000099.png': 'from an earlier run', 'notes.txt': 'kept' });
  const { stdout } = await frames(noise(size), to, '0.4', folder);
  expect(JSON.parse(stdout)).toEqual({ fps });
  expect(readdirSync(folder)).toHaveLength(0.4 * fps + 1);
  expect(PNG.sync.read(readFileSync(join(folder, 'frame-000001.png')))).toMatchObject({
    width,
    height: 1080,
  });
  const result = await scan(folder);
  expect(result).toMatchObject({ code: 0, complete: true, payload: noise(size), problems: [] });
  expect(result.picturesRead).toBeLessThan(0.4 * fps);
});

test('a turn is played under the session that the apps wait for', async () => {
  const turn = {
    type: 'decline',
    contractId: '5d1c2a9e-7b3f-4c8a-9e21-0f6b7a8c9d10',
    index: 1,
    contents: [],
  };
  const folder = scratchFolder();
  await frames(encodeTurn(turn), 'webcam', '0.1', folder);
  expect((await scan(folder)).session).toBe(sessionOfTurn(turn));
});

test('reads JPEG and PNG however named, in number order, past damaged files and foreign codes', async () => {
  const [first, second, third] = screensOf(noise(1800), 3);
  const huge = Buffer.from(pngOf(first)).fill(1, 16, 24);
  const folder = folderOf({
    '._1.jpg': 'a side file',
    '1.JPG': jpegOf(first),
    '2.jpg': jpegOf(first).subarray(0, 300),
    '3.png': pngOf(first).subarray(0, 300),
    '4.png': '',
    '5.png': huge,
    '6.png': pngOf(pictureOf('https://example.com/')),
    '7.png': jpegOf(second),
    '10.png': PNG.sync.write(rgbaOf(third)),
    '11.png': 'never reached',
  });
  const result = await scan(folder);
  expect(result).toMatchObject({ code: 0, payload: noise(1800), picturesRead: 8 });
  expect(result.problems.map(({ code, params }) => params?.reason.code ?? code)).toEqual([
    'pictures.damagedPicture',
    'pictures.damagedPicture',
    'pictures.notPicture',
    'pictures.hugePicture',
    'transport.foreign',
  ]);
});

test('with two streams in view, --session picks one', async () => {
  const others = screensOf(noise(900, 'other'), 4, { session: 8 });
  const folder = folderOf(
    numbered(screensOf(noise(2000), 4).map((screen, index) => sideBySide(others[index], screen))),
  );
  expect(await scan(folder)).toMatchObject({
    payload: noise(900, 'other'),
    problems: [{ code: 'pictures.secondStream' }],
  });
  expect((await scan(folder, '--session', '7')).payload).toEqual(noise(2000));
});

test('too few pictures write nothing, and say how far they got', async () => {
  const result = await scan(folderOf(numbered(screensOf(noise(5000), 2))));
  expect(result).toMatchObject({ code: 1, complete: false, picturesRead: 2, payload: undefined });
  expect(result.stderr).toMatch(/only 2\d% of the transfer/);
});

test('wrong calls are named', async () => {
  const large = join(folderOf({ large: '' }), 'large');
  truncateSync(large, 8_000_001);
  const failure = (text) => ({ code: 2, stderr: expect.stringContaining(text) });
  expect(await scan(scratchFolder())).toMatchObject(failure('holds no PNG or JPEG'));
  expect(await scan(large)).toMatchObject(failure('is not a folder'));
  expect(await frames(noise(1), 'phone', 'soon', scratchFolder())).toMatchObject(
    failure('--seconds takes a number'),
  );
  expect(
    await chirograph(['frames', large, '--to', 'phone', '--seconds', '1', '--out', scratchFolder()]),
  ).toMatchObject(failure('limit of 8000000 bytes'));
});

test('a still picture on a transparent ground gives its code', async () => {
  const png = rgbaOf(pictureOf('on glass'));
  for (let at = 0; at < png.data.length; at += 4) png.data.set([0, 0, 0, 255 - png.data[at]], at);
  const path = join(folderOf({ 'code.png': PNG.sync.write(png) }), 'code.png');
  expect(await readCodesInFile(path)).toEqual([utf8('on glass')]);
});
