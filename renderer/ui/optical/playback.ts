// Plays a code on a canvas: whole device pixels a module, and every screen held for the same time.
import { placeOn, type Size } from '../../../core/transport/optical/layout.ts';
import { SLOW_FPS } from '../../../core/transport/optical/plan.ts';
import type { Programme, ReadyScreen, ScreenRequest } from './player.worker.ts';
import { WorkerLink } from './worker-link.ts';

const SCREENS_AHEAD = 4;
/** A screen that is due within this many milliseconds is drawn at this refresh, not a whole refresh late. */
const EARLY = 4;
/** In device pixels. Below it not even the smallest code fits, as while a dialog is still being laid out. */
const LEAST_SIDE = 64;

interface Controls {
  isSlow(): boolean;
  onError(error: unknown): void;
}

export class Playback {
  readonly #canvas: HTMLCanvasElement;
  readonly #controls: Controls;
  readonly #modules = document.createElement('canvas');
  readonly #resizes = new ResizeObserver(([entry]) => entry && this.#resize(devicePixelsOf(entry)));
  readonly #encoder = new WorkerLink<ScreenRequest, ReadyScreen | undefined>(
    new Worker(new URL('./player.worker.ts', import.meta.url), { type: 'module' }),
  );
  #unsent: Programme | undefined;
  #size: Size = { width: 0, height: 0 };
  #ready: ReadyScreen[] = [];
  #ordered = 0;
  #due = 0;
  #animation = requestAnimationFrame((time) => this.#tick(time));

  constructor(canvas: HTMLCanvasElement, programme: Programme, controls: Controls) {
    this.#canvas = canvas;
    this.#unsent = programme;
    this.#controls = controls;
    try {
      this.#resizes.observe(canvas, { box: 'device-pixel-content-box' });
    } catch {
      // Safari does not know that box.
      this.#resizes.observe(canvas);
    }
  }

  /** Also blanks the canvas, so that a camera cannot go on reading a code that was withdrawn. */
  stop(): void {
    cancelAnimationFrame(this.#animation);
    this.#resizes.disconnect();
    this.#encoder.close();
    this.#canvas.getContext('2d')?.clearRect(0, 0, this.#canvas.width, this.#canvas.height);
    delete this.#canvas.dataset.playing;
  }

  #resize(size: Size): void {
    this.#size = size;
    this.#ready = [];
  }

  #tick(time: number): void {
    this.#animation = requestAnimationFrame((next) => this.#tick(next));
    const screen = time >= this.#due - EARLY ? this.#ready.shift() : undefined;
    if (screen) {
      this.#draw(screen);
      // After a late screen the clock starts afresh. Catching up would cut the next one short.
      const period = 1000 / (this.#controls.isSlow() ? SLOW_FPS : screen.fps);
      this.#due = (time - this.#due < period / 4 ? this.#due : time) + period;
    }
    const hasRoom = Math.min(this.#size.width, this.#size.height) >= LEAST_SIDE;
    if (hasRoom && this.#ready.length + this.#ordered < SCREENS_AHEAD) {
      this.#order().catch((error: unknown) => {
        this.stop();
        this.#controls.onError(error);
      });
    }
  }

  async #order(): Promise<void> {
    const request = { size: this.#size, programme: this.#unsent };
    this.#unsent = undefined;
    this.#ordered++;
    const screen = await this.#encoder.ask(request);
    this.#ordered--;
    if (screen && request.size === this.#size) this.#ready.push(screen);
  }

  #draw({ image, moduleSize }: ReadyScreen): void {
    const [canvas, size] = [this.#canvas, this.#size];
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const context = canvas.getContext('2d');
    if (!context) return;
    const modules = { width: image.width, height: image.height };
    Object.assign(this.#modules, modules)
      .getContext('2d', { willReadFrequently: true })
      ?.putImageData(image, 0, 0);
    const { left, top, width, height } = placeOn(size, { ...modules, moduleSize });
    context.fillStyle = '#fff';
    context.fillRect(0, 0, size.width, size.height);
    context.imageSmoothingEnabled = false;
    context.drawImage(this.#modules, left, top, width, height);
    canvas.dataset.playing = '';
  }
}

/** The browser's own count is exact at any zoom, but Safari has none, and an emulated display scale falsifies it. */
function devicePixelsOf({ contentRect, devicePixelContentBoxSize }: ResizeObserverEntry): Size {
  const [width, height] = [contentRect.width * devicePixelRatio, contentRect.height * devicePixelRatio];
  const exact = devicePixelContentBoxSize?.[0];
  return exact && Math.abs(exact.inlineSize - width) < 2
    ? { width: exact.inlineSize, height: exact.blockSize }
    : { width: Math.round(width), height: Math.round(height) };
}
