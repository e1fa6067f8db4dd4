// The microphone's samples. One lost or added sample block spoils a whole frame, so they take the shortest road.
import { untilAborted } from '../../../core/channels/channel.ts';
import type { Microphone } from '../../../core/channels/sound/modem.ts';
import { SAMPLE_RATE } from '../../../core/channels/sound/voice.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { say } from './messages.ts';
import tapUrl from './microphone.worklet.ts?worker&url';

type Hear = Parameters<Microphone>[0];

/** Only Chromium has this outside a worker. */
declare const MediaStreamTrackProcessor: new (options: {
  track: MediaStreamTrack;
  maxBufferSize: number;
}) => {
  readonly readable: ReadableStream<AudioData>;
};

/** Speech filters take steady tones for noise, and remove them. */
const UNFILTERED = {
  echoCancellation: false,
  noiseSuppression: false,
  autoGainControl: false,
  channelCount: 1,
};
/** Chunks of about 10 ms that may wait for a busy page. */
const WAITING_CHUNKS = 3000;

/** Throws if the microphone cannot be opened, or is taken away. */
export const microphone: Microphone = async (hear, signal) => {
  const track = await openTrack();
  try {
    const read = typeof MediaStreamTrackProcessor === 'undefined' ? readThroughGraph : readDirectly;
    await read(track, hear, signal);
  } finally {
    track.stop();
  }
  if (!signal.aborted) throw new ChirographError(say('noMicrophone'));
};

async function openTrack(): Promise<MediaStreamTrack> {
  try {
    const stream = await navigator.mediaDevices.getUserMedia({ audio: UNFILTERED });
    return stream.getAudioTracks()[0] as MediaStreamTrack;
  } catch (cause) {
    const denied = cause instanceof DOMException && cause.name === 'NotAllowedError';
    throw new ChirographError(say(denied ? 'microphoneDenied' : 'noMicrophone'), { cause });
  }
}

async function readDirectly(track: MediaStreamTrack, hear: Hear, signal: AbortSignal): Promise<void> {
  const reader = new MediaStreamTrackProcessor({ track, maxBufferSize: WAITING_CHUNKS }).readable.getReader();
  void untilAborted(signal).then(() => reader.cancel());
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const { numberOfFrames, sampleRate } = read.value;
    const samples = new Float32Array(numberOfFrames);
    read.value.copyTo(samples, { planeIndex: 0, format: 'f32-planar' });
    read.value.close();
    hear(samples, sampleRate);
  }
}

/** An audio graph runs on the loudspeaker's clock, and fills in silence whenever the microphone is late. */
async function readThroughGraph(track: MediaStreamTrack, hear: Hear, signal: AbortSignal): Promise<void> {
  const ended = new Promise((resolve) => track.addEventListener('ended', resolve));
  const source = sourceOf(new MediaStream([track]));
  const context = source.context as AudioContext;
  try {
    await context.audioWorklet.addModule(tapUrl);
    const tap = new AudioWorkletNode(context, 'tap');
    tap.port.onmessage = ({ data }: MessageEvent<Float32Array>) => hear(data, context.sampleRate);
    // The tap writes nothing, but only nodes that lead to the loudspeaker are sure to run.
    source.connect(tap).connect(context.destination);
    await Promise.race([untilAborted(signal), ended]);
    tap.port.close();
  } finally {
    await context.close();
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
