import { untilAborted } from '../../../core/channels/channel.ts';
import { SAMPLE_RATE } from '../../../core/channels/sound/voice.ts';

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
