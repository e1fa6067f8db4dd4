import { AxeBuilder } from '@axe-core/playwright';
import { join } from 'node:path';
import { expect } from 'vitest';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/**
 * Holds the screen in sight to WCAG 2.2 AA, in light and dark, and at the 320 pixels that zooming leaves.
 * With CHIROGRAPH_SCREENSHOTS set to a folder, it leaves pictures of it there.
 */
export async function expectAccessible(page, name = 'screen') {
  const pictures = process.env.CHIROGRAPH_SCREENSHOTS;
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    // Only contrast depends on the colours.
    const axe = new AxeBuilder({ page }).setLegacyMode();
    const { violations } = await (
      colorScheme === 'dark' ? axe.withRules('color-contrast') : axe.withTags(WCAG)
    ).analyze();
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' ')}`);
    expect(found, `${name}, ${colorScheme}`).toEqual([]);
    if (pictures)
      await page.screenshot({
        path: join(pictures, `${name}-${colorScheme}.png`),
        // A dialog sits wherever the page is scrolled to.
        fullPage: (await page.locator('dialog[open]').count()) === 0,
        caret: 'initial',
        scale: 'css',
      });
  }
  await page.emulateMedia({ reducedMotion: null });
  const size = page.viewportSize();
  if (!size) return;
  await page.setViewportSize({ width: 320, height: size.height });
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth), {
      message: `${name}, narrow`,
      timeout: 20_000,
    })
    .toBeLessThanOrEqual(320);
  await page.setViewportSize(size);
}
