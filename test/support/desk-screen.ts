import { AxeBuilder } from '@axe-core/playwright';
import { join } from 'node:path';
import { expect } from 'vitest';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** Has axe check the screen. With CHIROGRAPH_SCREENSHOTS set to a folder, a picture of it is left there. */
export async function checkScreen({ page }, name) {
  const folder = process.env.CHIROGRAPH_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `desk-${name}.png`), caret: 'initial' });
  // Electron cannot open the blank page that axe otherwise finishes in.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().withTags(WCAG).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}: ${id}: ${html}`))).toEqual(
    [],
  );
}
