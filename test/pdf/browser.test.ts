import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { scratchFolder } from '../support/cli.ts';
import { encryptedPdf, filledFormPdf } from '../support/pdfs.ts';
import { contract, SCRIPTS } from './contracts.ts';

const source = (path) => JSON.stringify(fileURLToPath(new URL(`../../${path}`, import.meta.url)));

test('Chromium, in another zone and language and with no Intl, draws the same bytes as Node', async () => {
  const root = scratchFolder();
  writeFileSync(
    join(root, 'index.html'),
    `<script type="module">
      import { EMPTY_TRUST as trust } from ${source('core/attestation/trust-store.ts')};
      import { renderPdf } from ${source('core/pdf/render.ts')};
      import { verifyFile } from ${source('core/pdf/verify-file.ts')};
      import { bundledFonts as fonts } from ${source('renderer/ui/fonts.ts')};
      window.redraw = async (bytes) => {
        delete window.Intl;
        const { record, files, pages } = await verifyFile(Uint8Array.from(bytes), { fonts, trust });
        const hash = await crypto.subtle.digest('SHA-256', await renderPdf({ record, files }, { fonts, trust }));
        return { pages, hash: [...new Uint8Array(hash)] };
      };
    </script>`,
  );
  await build({ root, configFile: false, logLevel: 'error' });
  const document = await encryptedPdf({ pdf: await filledFormPdf({ appearances: false }) });
  const { pdf } = await contract({
    practice: true,
    document,
    terms: { language: 'ar', details: Object.values(SCRIPTS).join('\n') },
  });

  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ locale: 'th-TH', timezoneId: 'Asia/Kathmandu' });
    await page.route('**/*', (route) =>
      route.fulfill({ path: join(root, 'dist', new URL(route.request().url()).pathname) }),
    );
    await page.goto('http://localhost/index.html', { timeout: 120_000 });
    expect(await page.evaluate((bytes) => window.redraw(bytes), [...pdf])).toEqual({
      pages: 'match',
      hash: [...createHash('sha256').update(pdf).digest()],
    });
  } finally {
    await browser.close();
  }
});
