import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import type { GreyPicture } from '../../core/transport/optical/picture.ts';
import { launchChromium } from '../../test/support/chromium.ts';
import { printTable } from '../report.ts';
import { CAMERA_FPS } from './camera.ts';

const SLOWDOWN = 4;
const CORES = 2;

/** Reads each camera's pictures in Chromium, at full speed and with the CPU slowed. */
export async function timeInChromium(films: ReadonlyMap<string, readonly GreyPicture[]>): Promise<void> {
  const entry = fileURLToPath(new URL('in-page.ts', import.meta.url));
  const script = buildSync({ entryPoints: [entry], bundle: true, write: false, format: 'esm' }).outputFiles[0]
    ?.text;
  const wasm = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.route('**/*', (route) => {
      const [, name = '', index] = new URL(route.request().url()).pathname.split('/');
      const pixels = films.get(name)?.[Number(index)]?.pixels;
      return route.fulfill({
        body: name === 'zxing.wasm' ? wasm : Buffer.from(pixels ?? []),
        contentType: 'text/html',
      });
    });
    await page.goto('http://localhost/');
    await page.addScriptTag({ content: script ?? '', type: 'module' });
    await page.waitForFunction('globalThis.timeReading');
    const devtools = await page.context().newCDPSession(page);
    const rows = [
      ['camera', 'full speed', `slowed ${SLOWDOWN} times`, `pictures a second on ${CORES} slowed cores`],
    ];
    for (const [camera, pictures] of films) {
      const sizes = pictures.map(({ width, height }) => ({ width, height }));
      const time = async (rate: number): Promise<number> => {
        await devtools.send('Emulation.setCPUThrottlingRate', { rate });
        return page.evaluate<number>(`timeReading(${JSON.stringify(camera)}, ${JSON.stringify(sizes)})`);
      };
      await time(1);
      const [fast, slow] = [await time(1), await time(SLOWDOWN)];
      const pace = Math.min(CAMERA_FPS, (CORES * 1000) / slow);
      rows.push([camera, `${fast.toFixed(1)} ms`, `${slow.toFixed(1)} ms`, pace.toFixed(0)]);
    }
    printTable(`Time a picture in Chromium ${browser.version()}`, rows);
  } finally {
    await browser.close();
  }
}
