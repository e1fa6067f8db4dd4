// The optical link against its targets. `npm run bench -- optical overhead|scaling|cameras` runs one part.
import { decoderLoaded } from '../cli/optical/pictures.ts';
import { timeInChromium } from './optical/chromium.ts';
import { filmTransfers } from './optical/filmed.ts';
import { compareOverhead } from './optical/overhead.ts';
import { measureScaling } from './optical/scaling.ts';

const PARTS: Record<string, () => Promise<void> | void> = {
  scaling: measureScaling,
  overhead: compareOverhead,
  async cameras() {
    await decoderLoaded();
    await timeInChromium(await filmTransfers());
  },
};

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part) throw new Error(`No part "${name}". Choose from: ${Object.keys(PARTS).join(', ')}.`);
  await part();
}
