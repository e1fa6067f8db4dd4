// Works out why reading is slow, so that the screen can say what to change.
import type { GreyPicture, Region } from './picture.ts';
import { centreOf, isRead, type Sighting } from './sighting.ts';

export type Hint = 'aim' | 'closer' | 'further' | 'holdStill' | 'glare';

export interface Observation {
  readonly codes: readonly Sighting[];
  readonly glare: boolean;
}

/** In pictures: about a second, so that a hint stays long enough to be read. */
const WINDOW = 30;
/** Modules of this many pixels are large enough, so what spoils them is a lens that cannot focus so near. */
const LARGE_MODULE = 7;
/** Movement from one picture to the next, in modules, that smears a module over half of its neighbour. */
const SMEARING = 2;

export class Coach {
  #window: Observation[] = [];
  #hint: Hint | undefined = 'aim';

  /** Nothing while reading goes well. */
  get hint(): Hint | undefined {
    return this.#hint;
  }

  saw(observation: Observation): void {
    if (this.#hint === 'aim' && observation.codes.some(isRead)) [this.#hint, this.#window] = [undefined, []];
    this.#window.push(observation);
    if (this.#window.length === WINDOW) this.#hint = diagnose(this.#window.splice(0));
  }
}

function diagnose(window: readonly Observation[]): Hint | undefined {
  const share = (test: (observation: Observation) => boolean): number =>
    window.filter(test).length / window.length;
  if (share(({ codes }) => codes.some(isRead)) >= 0.6) return undefined;
  if (share(({ codes }) => codes.length > 0) < 0.1) return 'aim';
  if (share(({ glare }) => glare) >= 0.2) return 'glare';
  const moves = window.slice(1).flatMap(({ codes }, index) => movement(window[index]?.codes ?? [], codes));
  if (median(moves) > SMEARING) return 'holdStill';
  const codes = window.flatMap((observation) => observation.codes);
  const unread = codes.filter((code) => !isRead(code));
  return median(unread.map(({ moduleSize }) => moduleSize)) >= LARGE_MODULE ? 'further' : 'closer';
}

/** Only codes of one density are compared, since a change of layout moves them too. */
function movement(before: readonly Sighting[], after: readonly Sighting[]): number[] {
  const distances = after.flatMap((code) =>
    before
      .filter((earlier) => Math.abs(earlier.moduleSize / code.moduleSize - 1) < 0.15)
      .map((earlier) => {
        const [from, to] = [centreOf(earlier.box), centreOf(code.box)];
        return Math.hypot(to.x - from.x, to.y - from.y) / code.moduleSize;
      }),
  );
  return distances.length > 0 ? [Math.min(...distances)] : [];
}

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

const PATCHES = 6;
const WASHED_OUT = 215;

/** Every patch of a code holds dark modules. One with nothing dark in it is under a reflection. */
export function hasGlare(picture: GreyPicture, codes: readonly Sighting[]): boolean {
  return codes.some(
    (code) => !isRead(code) && patchesOf(code.box).some((patch) => isWashedOut(picture, patch)),
  );
}

/** Without the outer ring, which is partly quiet zone when a code is turned. */
function patchesOf({ left, top, width, height }: Region): Region[] {
  const inner = Array.from({ length: PATCHES - 2 }, (_, index) => (index + 1) / PATCHES);
  return inner.flatMap((y) =>
    inner.map((x) => ({
      left: left + x * width,
      top: top + y * height,
      width: width / PATCHES,
      height: height / PATCHES,
    })),
  );
}

function isWashedOut({ width, pixels }: GreyPicture, patch: Region): boolean {
  for (let y = Math.round(patch.top); y < patch.top + patch.height; y += 2) {
    for (let x = Math.round(patch.left); x < patch.left + patch.width; x += 2) {
      if ((pixels[y * width + x] ?? 0) < WASHED_OUT) return false;
    }
  }
  return true;
}
