// Many ceremonies in one process and one page, which is never loaded again.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { startSwtpm } from '../../test/support/swtpm.ts';
import { median } from '../figures.ts';
import { printTable, printTarget } from '../report.ts';
import { megabytesOf } from './memory.ts';
import { serveVisitor, startShift, type Shift } from './shift.ts';

/** Kept in the page by `watchCameras`. */
declare const cameras: { opened: number; tracks: Set<MediaStreamTrack> };

const MOST_GROWTH = 0.1;
/** Memory is read this often. The first tenth of the ceremonies is the warm-up. */
const READINGS = 20;
const HANDLES = [
  'handles-transient',
  'handles-loaded-session',
  'handles-saved-session',
  'handles-persistent',
  'handles-nv-index',
];

export async function measureEndurance(executable: string, ceremonies: number): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'chirograph-bench-'));
  const tpm = await startSwtpm();
  const countHandles = async () => {
    let listed = '';
    for (const kind of HANDLES) listed += await tpm.tool('getcap', kind);
    return listed.match(/0x/g)?.length ?? 0;
  };
  const shift = await startShift(executable, home, tpm);
  try {
    await watchCameras(shift);
    const began = performance.now();
    const readings = [];
    for (let done = 1; done <= ceremonies; done++) {
      await serveVisitor(shift, `Visitor ${done}`);
      if (done % Math.ceil(ceremonies / READINGS) > 0 && done < ceremonies) continue;
      readings.push({
        done,
        megabytes: await settledMegabytes(shift),
        handles: await countHandles(),
        ...(await countCameras(shift)),
      });
    }
    printTable(`${ceremonies} ceremonies on swtpm, in ${((performance.now() - began) / 1000).toFixed(0)} s`, [
      ['After', 'Memory', 'TPM handles', 'Cameras opened', 'Still open'],
      ...readings.map(({ done, megabytes, handles, opened, live }) =>
        [done, `${megabytes.toFixed(0)} MB`, handles, opened, live].map(String),
      ),
    ]);

    const warm = readings.filter(({ done }) => done >= ceremonies / 10);
    const level = (three: typeof warm) => median(three.map(({ megabytes }) => megabytes));
    const growth = level(warm.slice(-3)) / level(warm.slice(0, 3)) - 1;
    printTarget(
      'memory grows under 10 % after warm-up',
      `${(100 * growth).toFixed(1)} %`,
      growth < MOST_GROWTH,
    );
    const [first, last] = [readings[0], readings.at(-1)];
    if (!first || !last) return;
    printTarget(
      'no TPM handle leaks',
      `${first.handles} at first, ${last.handles} at last`,
      last.handles <= first.handles,
    );
    printTarget(
      'no camera stream leaks',
      `${last.live} of ${last.opened} still open`,
      last.live === 0 && last.opened >= ceremonies,
    );
  } finally {
    await shift.app.close();
    await tpm.stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Garbage is collected first, so that what is read is what is kept. */
async function settledMegabytes({ app, page }: Shift): Promise<number> {
  await page.evaluate('gc()');
  await app.evaluate(() => gc?.());
  // The journal's checkpoint finishes, and freed pages go back to the system.
  await pause(1000);
  return megabytesOf(await app.evaluate(({ app }) => app.getAppMetrics()));
}

async function watchCameras({ page }: Shift): Promise<void> {
  await page.evaluate(() => {
    Object.assign(globalThis, { cameras: { opened: 0, tracks: new Set() } });
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wanted) => {
      const stream = await open(wanted);
      cameras.opened++;
      for (const track of stream.getTracks()) cameras.tracks.add(track);
      return stream;
    };
  });
}

function countCameras({ page }: Shift): Promise<{ opened: number; live: number }> {
  return page.evaluate(() => {
    for (const track of cameras.tracks) if (track.readyState === 'ended') cameras.tracks.delete(track);
    return { opened: cameras.opened, live: cameras.tracks.size };
  });
}
