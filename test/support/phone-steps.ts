import { readFileSync } from 'node:fs';

/** What a visitor does, on any page that shows the app. A step that reads takes a turn's file, or uses the camera. */
export function phoneSteps(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const press = (name) => button(name).click();
  const heading = (name) => page.getByRole('heading', { level: 1, name, exact: true });

  /** Waits for a screen, and fails at once with the words of an error that appears instead. */
  async function at(name) {
    const error = page.getByRole('alert');
    await heading(name).or(error).first().waitFor();
    if (!(await heading(name).isVisible()))
      throw new Error(`Expected "${name}", but: ${await error.allInnerTexts()}`);
  }

  async function pick(name, files) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(name)]);
    await chooser.setFiles(files);
  }

  async function download(name, path) {
    const [file] = await Promise.all([page.waitForEvent('download'), press(name)]);
    if (path) await file.saveAs(path);
    return readFileSync(await file.path());
  }

  async function chooseWay(name) {
    await press('Another way');
    await page.getByRole('radio', { name, exact: true }).check();
    await press('Use this way');
  }

  async function openTurn(file) {
    await page.locator('[data-way]').waitFor();
    if (!(await page.locator('[data-way="file"]').isVisible())) await chooseWay('File');
    await pick(
      'Choose the file',
      typeof file === 'string'
        ? file
        : { name: 'turn.chirograph', mimeType: 'application/octet-stream', buffer: Buffer.from(file) },
    );
  }

  return {
    at,
    button,
    press,
    pick,
    download,
    useWay: chooseWay,
    openTurn,
    words: () => page.locator('.words-word').allInnerTexts(),
    /** The level shown for each signer, in order. */
    async assurances() {
      await page.locator('[data-assurance]').first().waitFor();
      return page
        .locator('[data-assurance]')
        .evaluateAll((badges) => badges.map((badge) => badge.dataset.assurance));
    },
    async setUp(name = 'Visitor') {
      await page.getByLabel('Your name').fill(name);
      await page.getByRole('button', { name: /^Make (my|a practice) key$/ }).click();
      await at('Ready to sign');
    },
    async addTrust(paths) {
      await press('Settings');
      await pick('Add trust files', paths);
      await page
        .locator('.trust-file')
        .nth(paths.length - 1)
        .waitFor();
      await press('Back');
      await at('Ready to sign');
    },
    async scanOffer(file?) {
      await press('Read an offer');
      if (file) await openTurn(file);
      await at('Read before you sign');
    },
    async sign() {
      await press('Sign');
      await at('Give your answer');
    },
    async decline() {
      await press('Decline');
      await at('You declined');
    },
    async scanReceipt(file?) {
      await press('Next: read the receipt');
      if (file) await openTurn(file);
      await at('Your contract');
      await page.locator('.verdict').waitFor();
    },
    savePdf: (path?) => download('Save the PDF', path),
  };
}
