// The loudspeaker and the microphone.
import { untilAborted } from '../../../core/channels/channel.ts';
import type { Microphone } from '../../../core/channels/sound/modem.ts';
import { SAMPLE_RATE } from '../../../core/channels/sound/voice.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { say } from './messages.ts';
import tapUrl from './microphone.worklet.ts?worker&url';

/** Speech filters take steady tones for noise, and remove them. */
const UNFILTERED = {
  echoCancellation: false,
  noiseSuppression: false,
  autoGainControl: false,
  channelCount: 1,
};

/** Plays one run of samples after another until `signal` aborts. Call it from a click, or iOS stays mute. */
export async function play(
  next: () => Promise<Float32Array<ArrayBuffer>>,
  onPlayed: (seconds: number) => void,
  signal: AbortSignal,
): Promise<void> {
  const context = new AudioContext({ sampleRate: SAMPLE_RATE });
  const stopped = untilAborted(signal);
  try {
    while (!signal.aborted) {
      const samples = await next();
      const buffer = context.createBuffer(1, samples.length, SAMPLE_RATE);
      buffer.copyToChannel(samples, 0);
      const source = new AudioBufferSourceNode(context, { buffer });
      const ended = new Promise((resolve) => source.addEventListener('ended', resolve));
      source.connect(context.destination);
      source.start();
      await Promise.race([ended, stopped]);
      if (!signal.aborted) onPlayed(buffer.duration);
    }
  } finally {
    await context.close();
  }
}

export const microphone: Microphone = async (hear, signal) => {
  const stream = await openMicrophone();
  let context: AudioContext | undefined;
  try {
    const source = sourceOf(stream);
    context = source.context as AudioContext;
    const { sampleRate } = context;
    await context.audioWorklet.addModule(tapUrl);
    const tap = new AudioWorkletNode(context, 'tap');
    tap.port.onmessage = ({ data }: MessageEvent<Float32Array>) => hear(data, sampleRate);
    // The tap writes nothing, but Safari runs only nodes that lead to the loudspeaker.
    source.connect(tap).connect(context.destination);
    await Promise.race([untilAborted(signal), unplugged(stream)]).finally(() => tap.port.close());
  } finally {
    for (const track of stream.getTracks()) track.stop();
    await context?.close();
  }
};

async function openMicrophone(): Promise<MediaStream> {
  try {
    return await navigator.mediaDevices.getUserMedia({ audio: UNFILTERED });
  } catch (cause) {
    const denied = cause instanceof DOMException && cause.name === 'NotAllowedError';
    throw new ChirographError(say(denied ? 'microphoneDenied' : 'noMicrophone'), { cause });
  }
}

/** Firefox refuses a rate other than the device's own. The modem then resamples. */
function sourceOf(stream: MediaStream): MediaStreamAudioSourceNode {
  const context = new AudioContext({ sampleRate: SAMPLE_RATE });
  try {
    return context.createMediaStreamSource(stream);
  } catch {
    void context.close();
    return new AudioContext().createMediaStreamSource(stream);
  }
}

function unplugged(stream: MediaStream): Promise<never> {
  return new Promise((_resolve, reject) => {
    stream.getTracks()[0]?.addEventListener('ended', () => reject(new ChirographError(say('noMicrophone'))));
  });
}
