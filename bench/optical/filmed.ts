// Whole transfers through the simulated cameras, and the paper's framing through the same ones.
import { randomBytes } from 'node:crypto';
import { concat, toHex } from '../../core/encoding/bytes.ts';
import { findCodes } from '../../core/transport/optical/decoder.ts';
import { QUIET_ZONE } from '../../core/transport/optical/layout.ts';
import type { GreyPicture } from '../../core/transport/optical/picture.ts';
import { FULL_SCREEN, type Target } from '../../core/transport/optical/plan.ts';
import { qrCode } from '../../core/transport/optical/qr.ts';
import { bytesIn } from '../../core/transport/optical/sighting.ts';
import { paint } from '../../core/transport/optical/stream.ts';
import { mean } from '../figures.ts';
import { printTable, printTarget } from '../report.ts';
import { CAMERA_FPS, CAMERAS, film } from './camera.ts';
import { PAPER, paperFrame } from './paper.ts';
import { ourShow, readFilm, showOf } from './show.ts';

type CameraName = keyof typeof CAMERAS;

interface Trial {
  readonly camera: CameraName;
  readonly to: Target;
  readonly bytes: number;
  readonly runs: number;
  /** The target, in seconds. */
  readonly within: number;
}

const TRIALS: readonly Trial[] = [
  { camera: 'phone', to: 'phone', bytes: 500_000, runs: 2, within: 500 / 120 },
  { camera: 'webcam', to: 'webcam', bytes: 6000, runs: 4, within: 1 },
  { camera: 'webcam', to: 'phone', bytes: 6000, runs: 2, within: 1 },
  { camera: 'poor', to: 'webcam', bytes: 6000, runs: 2, within: 6 },
  { camera: 'poor', to: 'phone', bytes: 6000, runs: 1, within: 6 },
];
const PICTURES_KEPT = 24;
/** Session, sequence number, count and checksum. The paper gives no layout; this is the least it could be. */
const PAPER_HEADER = 12;

/** Returns the first pictures of each camera, for timing elsewhere. */
export async function filmTransfers(): Promise<Map<string, GreyPicture[]>> {
  const kept = new Map<string, GreyPicture[]>();
  const results = [];
  for (const trial of TRIALS) results.push({ ...trial, ...(await run(trial, kept)) });
  const paper = {
    phone: await paperRate('phone'),
    webcam: await paperRate('webcam'),
    poor: await paperRate('poor'),
  };
  const kilobytes = (rate: number): string => `${(rate / 1000).toFixed(1)} kB/s`;
  printTable('Camera time (simulated camera, incompressible payloads, slowest run)', [
    ['camera', 'stream for', 'payload', 'runs', 'time', 'rate', 'CPU a picture', 'paper’s framing, at best'],
    ...results.map(({ camera, to, bytes, runs, seconds, cpu }) => [
      camera,
      to,
      `${bytes / 1000} kB`,
      String(runs),
      `${seconds.toFixed(2)} s`,
      kilobytes(bytes / seconds),
      `${cpu.toFixed(1)} ms`,
      kilobytes(paper[camera]),
    ]),
  ]);
  for (const { camera, to, bytes, seconds, within } of results) {
    const target = `${camera} camera, stream for a ${to}: ${bytes / 1000} kB in ${within.toFixed(1)} s`;
    printTarget(target, `${seconds.toFixed(2)} s`, seconds <= within);
    if (camera !== 'phone') continue;
    const gain = bytes / seconds / paper.phone;
    printTarget('18 times the paper’s framing', gain.toFixed(1), gain >= 18);
  }
  const load = (Math.max(...results.map(({ cpu }) => cpu)) * CAMERA_FPS) / 1000;
  printTarget('reading keeps up on two cores', `${load.toFixed(2)} cores`, load <= 2);
  return kept;
}

async function run({ camera, to, bytes, runs, within }: Trial, kept: Map<string, GreyPicture[]>) {
  const readings = [];
  for (let number = 0; number < runs; number++) {
    const payload = randomBytes(bytes);
    // Golden-ratio steps spread the runs over the stream's cycle, and over the camera's phase against the screen.
    const pictures = film(ourShow(payload, to), CAMERAS[camera], 0.1 + 0.618 * number, number + bytes);
    const sample: GreyPicture[] = [];
    readings.push(await readFilm(keeping(pictures, sample), payload, 2 * within));
    if (!kept.has(camera)) kept.set(camera, sample);
  }
  return {
    seconds: Math.max(...readings.map(({ seconds }) => seconds)),
    cpu: mean(readings.map(({ cpuPerPicture }) => cpuPerPicture)),
  };
}

function* keeping(pictures: Iterable<GreyPicture>, sample: GreyPicture[]): Generator<GreyPicture> {
  for (const picture of pictures) {
    if (sample.length < PICTURES_KEPT) sample.push(picture);
    yield picture;
  }
}

/** Bytes in the frames read from one second of film, with our decoder, as if every frame were useful. */
async function paperRate(camera: CameraName): Promise<number> {
  const payload = randomBytes(500_000);
  const screen = FULL_SCREEN[camera === 'phone' ? 'phone' : 'webcam'];
  let position = 0;
  const show = showOf(PAPER.fps, () => {
    const { data } = paperFrame(payload, PAPER.fragmentSize, position++);
    const { size, modules } = qrCode(concat(new Uint8Array(PAPER_HEADER), data));
    const moduleSize = Math.floor(screen.height / (size + 2 * QUIET_ZONE));
    return paint(screen, {
      width: size,
      height: size,
      pixels: modules.map((dark) => (dark ? 0 : 255)),
      moduleSize,
    });
  });
  const pictures = film(show, CAMERAS[camera], 0, 1);
  const read = new Set<string>();
  for (let count = 0; count < CAMERA_FPS; count++) {
    for (const bytes of bytesIn(await findCodes(pictures.next().value, { thorough: true })))
      read.add(toHex(bytes));
  }
  return read.size * PAPER.fragmentSize;
}
