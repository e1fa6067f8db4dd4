import { expect, vi } from 'vitest';
import { expectAccessible } from '../ui/accessibility.ts';

/** What is left of the desk's window at 200 % zoom. */
const ZOOMED = { width: 640, height: 430, deviceScaleFactor: 0, mobile: false };

/** Has axe check the screen in light and dark, and sees that it does not scroll sideways when zoomed. */
export async function checkScreen({ page }, name) {
  await expectAccessible(page, `desk-${name}`);
  // Playwright's own viewport cannot be taken off a window again.
  const tools = await page.context().newCDPSession(page);
  await tools.send('Emulation.setDeviceMetricsOverride', ZOOMED);
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  await vi.waitFor(
    async () => expect(await width(), `${name}, zoomed`).toBeLessThanOrEqual(ZOOMED.width),
    20_000,
  );
  await tools.send('Emulation.clearDeviceMetricsOverride');
  await tools.detach();
}
