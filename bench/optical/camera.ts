// A simulated hand-held camera that films a screen. It runs free: nothing ties its clock to the screen's.
import type { GreyPicture } from '../../core/transport/optical/picture.ts';
import { addNoise, blur, quantise, uniform } from './sensor.ts';

export interface Camera {
  readonly width: number;
  readonly height: number;
  /** The share of the picture's height that the screen takes. */
  readonly fill: number;
  /** Of the lens, in pixels. */
  readonly sigma: number;
  /** White less black, as a share of the full range. */
  readonly contrast: number;
  /** In grey levels. */
  readonly noise: number;
  readonly quality: number;
  /** Seconds from the first row's exposure to the last row's. */
  readonly readout: number;
  /** Light adds up in the sensor, and grey levels are its 1/gamma power. At 1, grey levels themselves are blurred. */
  readonly gamma: number;
  /** Multiplies the hand's tilt and shake. */
  readonly unsteadiness: number;
}

const USUAL = { quality: 80, readout: 0.025, gamma: 1, unsteadiness: 1 };
export const CAMERAS = {
  phone: { ...USUAL, width: 1920, height: 1080, fill: 0.88, sigma: 0.8, contrast: 0.8, noise: 4 },
  webcam: { ...USUAL, width: 1280, height: 720, fill: 0.55, sigma: 1.1, contrast: 0.65, noise: 5 },
  poor: { ...USUAL, width: 1280, height: 720, fill: 0.45, sigma: 1.6, contrast: 0.5, noise: 6, quality: 70 },
} as const satisfies Record<string, Camera>;

export const CAMERA_FPS = 30;
const EXPOSURE = 1 / 120;
/** Moments sampled in each exposure. Each also looks at another part of the pixel's area. */
const SAMPLES = [
  [0.375, 0.125],
  [0.875, 0.375],
  [0.125, 0.625],
  [0.625, 0.875],
] as const;
const ROOM = 0.25;

export interface Show {
  readonly fps: number;
  /** Asked for numbers that never fall by more than two. */
  screen(number: number): GreyPicture;
}

/** Pictures without end, the first `start` seconds into the show. The seed picks the tilt and the shake. */
export function* film(
  show: Show,
  camera: Camera,
  start: number,
  seed: number,
): Generator<GreyPicture, never> {
  const random = uniform(seed);
  const pose = handHeld(camera, random);
  const { width, height } = camera;
  const [black, white] = [127.5 * (1 - camera.contrast), 127.5 * (1 + camera.contrast)];
  const [darkest, lightest] = [black ** camera.gamma, white ** camera.gamma];
  for (let time = start; ; time += 1 / CAMERA_FPS) {
    const light = new Float32Array(width * height);
    for (let y = 0; y < height; y++) {
      const row = light.subarray(y * width, (y + 1) * width);
      SAMPLES.forEach(([dx, dy], sample) => {
        const moment = time + (camera.readout * y) / height + (EXPOSURE * (sample + 0.5)) / SAMPLES.length;
        exposeRow(row, dx, y + dy, show.screen(Math.floor(moment * show.fps)), pose(moment), camera);
      });
    }
    blur(light, width, height, camera.sigma);
    for (let at = 0; at < light.length; at++) {
      const level = darkest + ((lightest - darkest) * (light[at] ?? 0)) / (255 * SAMPLES.length);
      light[at] = camera.gamma === 1 ? level : level ** (1 / camera.gamma);
    }
    addNoise(light, camera.noise, random() * 2 ** 31);
    yield { width, height, pixels: quantise(light, width, height, camera.quality) };
  }
}

interface Pose {
  readonly x: number;
  readonly y: number;
  readonly roll: number;
  /** The change in distance across one picture height, sideways and upward. */
  readonly yaw: number;
  readonly pitch: number;
}

/** Up to 3° of roll and about 8° of tilt, a slow drift of 0.8 % of the picture, and a tremor near 8 Hz. */
function handHeld({ height, unsteadiness }: Camera, random: () => number): (time: number) => Pose {
  const within = (most: number): number => (2 * random() - 1) * most;
  const wave = (size: number, hertz: number): ((time: number) => number) => {
    const [phase, rate] = [within(Math.PI), 2 * Math.PI * hertz * (1 + within(0.2))];
    return (time) => unsteadiness * size * Math.sin(phase + rate * time);
  };
  const shake = (): ((time: number) => number) => {
    const [drift, tremor] = [wave(0.008 * height, 0.8), wave(0.001 * height, 8)];
    return (time) => drift(time) + tremor(time);
  };
  const [x, y, sway] = [shake(), shake(), wave(0.004, 1)];
  const [roll, yaw, pitch] = [within(0.05), within(0.08 * unsteadiness), within(0.08 * unsteadiness)];
  return (time) => ({ x: x(time), y: y(time), roll: roll + sway(time), yaw, pitch });
}

function exposeRow(
  row: Float32Array,
  dx: number,
  y: number,
  screen: GreyPicture,
  pose: Pose,
  camera: Camera,
): void {
  const { width, height, pixels } = screen;
  const scale = height / (camera.fill * camera.height);
  const [cos, sin] = [Math.cos(pose.roll) * scale, Math.sin(pose.roll) * scale];
  const down = y - camera.height / 2 - pose.y;
  const left = dx - camera.width / 2 - pose.x;
  const [yaw, depth] = [pose.yaw / camera.height, 1 + (pose.pitch * down) / camera.height];
  for (let x = 0; x < row.length; x++) {
    const across = left + x;
    const nearness = 1 / (depth + yaw * across);
    const u = (cos * across + sin * down) * nearness + width / 2;
    const v = (cos * down - sin * across) * nearness + height / 2;
    const isOnScreen = u >= 0 && u < width && v >= 0 && v < height;
    row[x] = (row[x] ?? 0) + (isOnScreen ? (pixels[(v | 0) * width + (u | 0)] ?? 0) : 255 * ROOM);
  }
}
