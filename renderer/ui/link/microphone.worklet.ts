// Runs on the audio thread and passes on every sample, so that a busy page hears late but misses nothing.
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

const BATCH = 4096;

class Tap extends AudioWorkletProcessor {
  readonly #batch = new Float32Array(BATCH);
  #filled = 0;

  process([input]: Float32Array[][]): boolean {
    for (const sample of input?.[0] ?? []) {
      this.#batch[this.#filled++] = sample;
      if (this.#filled < BATCH) continue;
      this.port.postMessage(this.#batch);
      this.#filled = 0;
    }
    return true;
  }
}

registerProcessor('tap', Tap);
