// What the screen shows when. The sender cannot know the camera, so it takes turns between densities,
// and whatever a camera can read counts toward the same transfer.
import { symbolCount } from '../fountain.ts';
import { PACKING_SIZE } from '../packing.ts';
import { fitGrid, type Grid, type Size, symbolsOf } from './layout.ts';

/** Whose camera reads the code. */
export type Target = 'phone' | 'webcam';

export const OPTICAL_LIMIT = 8_000_000;

/** The screens that `chirograph frames` draws and that estimates assume. */
export const FULL_SCREEN: Record<Target, Size> = {
  phone: { width: 1920, height: 1080 },
  webcam: { width: 1080, height: 1080 },
};

/** Modules across the screen's short side, at most. */
const ACROSS = { coarse: 54, sparse: 78, medium: 120, fine: 180, dense: 270 } as const;
export type Density = keyof typeof ACROSS;

/** Two flashes a second, under the three of WCAG 2.3.1. */
export const SLOW_FPS = 4;

export interface Plan {
  readonly fps: number;
  /** Played over and over. */
  readonly cycle: readonly Density[];
  /** Replaces `cycle` once a good camera has had ample time. */
  readonly laterCycle: readonly Density[];
}

/**
 * At 15 fps a 30 fps camera gets a clean picture of every screen, whatever its phase. At 20 fps that holds for codes
 * half the screen high; taller ones can be lost on every other screen, so those cycles have odd lengths.
 */
export function planFor(bytes: number, target: Target): Plan {
  if (bytes <= 16_000)
    return { fps: 15, cycle: ['medium', 'sparse'], laterCycle: ['medium', 'sparse', 'coarse'] };
  if (target === 'webcam') return steady(15, ['medium', 'sparse', 'medium', 'fine']);
  const balanced: Density[] = ['dense', 'medium', 'dense', 'sparse', 'fine'];
  if (bytes <= 100_000) return steady(20, balanced);
  const dense = (screens: number): Density[] => Array<Density>(screens).fill('dense');
  return { fps: 20, cycle: [...dense(7), 'medium', ...dense(8), 'sparse'], laterCycle: balanced };
}

const steady = (fps: number, cycle: readonly Density[]): Plan => ({ fps, cycle, laterCycle: cycle });

/** Small symbols fill small codes better; large ones cost less to decode. */
export const symbolSizeFor = (bytes: number): number => (bytes <= 100_000 ? 60 : 120);

export const gridFor = (screen: Size, density: Density, symbolSize: number, symbols: number): Grid =>
  fitGrid(screen, ACROSS[density], symbolSize, symbols);

/** The share of codes that a good camera in a steady hand is taken to read. */
const USUAL_YIELD = 0.85;

/** How long a payload takes from a full screen to a good camera, if it does not compress. */
export function expectedSeconds(bytes: number, target: Target): number {
  const symbolSize = symbolSizeFor(bytes);
  const symbols = symbolCount(bytes + PACKING_SIZE, symbolSize);
  const { fps, cycle } = planFor(bytes, target);
  const perCycle = cycle
    .map((density) => symbolsOf(gridFor(FULL_SCREEN[target], density, symbolSize, symbols)))
    .reduce((sum, count) => sum + count);
  return (symbols * cycle.length) / (perCycle * fps * USUAL_YIELD);
}
