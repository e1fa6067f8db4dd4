// Sound as a channel: frames to samples and back. The loudspeaker and the microphone are passed in.
import type { Ggwave } from 'ggwave';
import { ChirographError } from '../../text/error.ts';
import type { Inlet, Outlet } from '../channel.ts';
import { say } from '../messages.ts';
import { BLOCK, GAP_BLOCKS, SAMPLE_RATE, SOUND_FRAME_BYTES, soundSeconds, type Voice } from './voice.ts';

/** Of 100. Six tones sound at once, and small loudspeakers distort above this. */
const VOLUME = 50;
const PROTOCOLS = /^GGWAVE_PROTOCOL_(AUDIBLE|ULTRASOUND)_FAST(EST)?$/;

export interface Tune {
  /** How long a listener who misses nothing must listen. */
  seconds(voice: Voice): number;
  /** The next frame of the endless stream, as samples at `SAMPLE_RATE`. */
  next(voice: Voice): Promise<Float32Array<ArrayBuffer>>;
}

/** Hands on what it hears, in runs of any length, until `signal` aborts. */
export type Microphone = (
  hear: (samples: Float32Array, sampleRate: number) => void,
  signal: AbortSignal,
) => Promise<void>;

export const soundOutlet: Outlet<Tune> = {
  frameSize: SOUND_FRAME_BYTES,
  carry: (frames) => ({
    seconds: (voice) => soundSeconds(frames.frameCount, voice),
    next: async (voice) => modulate(await loadModem(), frames.next(), voice),
  }),
};

/** Hears every voice, so the listener has nothing to set. */
export function soundInlet(microphone: Microphone): Inlet {
  return {
    async listen(take, signal) {
      const modem = await loadModem();
      if (signal.aborted) return;
      const instance = open(modem, modem.GGWAVE_OPERATING_MODE_RX);
      const hear = inBlocks((block) => {
        // A microphone may still deliver samples after the instance is freed.
        const frame = signal.aborted ? [] : modem.decode(instance, new Uint8Array(block.buffer));
        if (frame.length > 0) take(new Uint8Array(frame));
      });
      await microphone(hear, signal).finally(() => modem.free(instance));
    },
  };
}

/** Cuts what is heard into blocks at `SAMPLE_RATE`. With its own resampler, ggwave heard no frame at 44.1 kHz. */
function inBlocks(take: (block: Float32Array) => void): Parameters<Microphone>[0] {
  const block = new Float32Array(BLOCK);
  let filled = 0;
  let before = 0;
  /** How far past the sample before the next one to make lies. */
  let phase = 1;
  return (samples, sampleRate) => {
    for (const sample of samples) {
      for (; phase <= 1; phase += sampleRate / SAMPLE_RATE) {
        block[filled++] = before + (sample - before) * phase;
        if (filled === BLOCK) take(block);
        filled %= BLOCK;
      }
      phase -= 1;
      before = sample;
    }
  };
}

function modulate(modem: Ggwave, frame: Uint8Array, { high, slow }: Voice): Float32Array<ArrayBuffer> {
  const protocol =
    modem.ProtocolId[`GGWAVE_PROTOCOL_${high ? 'ULTRASOUND' : 'AUDIBLE'}_${slow ? 'FAST' : 'FASTEST'}`];
  const instance = open(modem, modem.GGWAVE_OPERATING_MODE_TX);
  try {
    const wave = modem.encode(instance, frame, protocol, VOLUME);
    const samples = new Float32Array(wave.length / Float32Array.BYTES_PER_ELEMENT + GAP_BLOCKS * BLOCK);
    new Int8Array(samples.buffer).set(wave);
    return samples;
  } finally {
    modem.free(instance);
  }
}

function open(modem: Ggwave, operatingMode: number): number {
  const instance = modem.init({ ...modem.getDefaultParameters(), operatingMode });
  if (instance < 0) throw new ChirographError(say('modemFailed'));
  return instance;
}

let loaded: Ggwave | undefined;

async function loadModem(): Promise<Ggwave> {
  try {
    return (loaded ??= await startModem());
  } catch (cause) {
    throw new ChirographError(say('modemFailed'), { cause });
  }
}

async function startModem(): Promise<Ggwave> {
  const { default: load } = await import('ggwave');
  // This build prints a line for every message that it encodes.
  const modem = await load({ print() {} });
  modem.disableLog();
  for (const [name, protocol] of Object.entries(modem.ProtocolId)) {
    if (name.startsWith('GGWAVE_')) modem.rxToggleProtocol(protocol, Number(PROTOCOLS.test(name)));
  }
  return modem;
}
