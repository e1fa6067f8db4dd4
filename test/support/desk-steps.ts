// What an operator does at the desk, by the words on its screen.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PIN = '246810';

export const heading = ({ page }, name) =>
  page.getByRole('heading', { name, exact: typeof name === 'string' }).waitFor();
export const press = ({ page }, name) =>
  page.getByRole('button', { name, exact: typeof name === 'string' }).click();
export const words = ({ page }) => page.locator('.words-word').allTextContents();
export const alertText = ({ page }) => page.getByRole('alert').filter({ visible: true }).first().innerText();
export const goTo = ({ page }, name) =>
  page.getByRole('navigation').getByRole('button', { name, exact: true }).click();

/** Answers the dialog that asks for a PIN or, with `isNew`, for a new one twice. */
export async function enterPin({ page }, pin = PIN, { isNew = false } = {}) {
  const dialog = page.getByRole('dialog', { name: isNew ? 'Choose a PIN' : 'Enter the PIN' });
  await dialog.getByLabel(/^(New )?PIN for/).fill(pin);
  if (isNew) await dialog.getByLabel('The same PIN again').fill(pin);
  const answered = await dialog.elementHandle();
  await dialog.getByRole('button', { name: 'Continue' }).click();
  await answered.waitForElementState('hidden');
}

export async function nameDesk(desk, name = 'Front desk') {
  await desk.page.getByLabel('Name of this desk').fill(name);
  await press(desk, 'Continue');
}

/** From the guide's camera test to the start screen, taking what it proposes. */
export async function finishGuide(desk) {
  for (const step of ['Test the camera', 'Choose where contracts are kept']) {
    await heading(desk, step);
    await press(desk, 'Continue');
  }
  await press(desk, 'Finish');
  await heading(desk, 'Ready to sign');
}

/** From the start screen to the review. `more` can change the form before it is left. */
export async function writeTerms(
  desk,
  { title = 'Sale of a bicycle', signers = 2, more = async () => {} } = {},
) {
  const { page } = desk;
  await press(desk, 'New contract');
  await page.getByLabel('Title', { exact: true }).fill(title);
  await page
    .getByLabel(/^Details/)
    .fill('The seller sells one blue bicycle to the buyer.\nThe buyer pays on collection.');
  await page.getByLabel(/^Amount/).fill('450');
  await page.getByLabel(/^Currency/).fill('EUR');
  if (signers !== 2) await page.getByText('Signers and evidence').click();
  for (let count = 2; count < signers; count++) await press(desk, 'Add a signer');
  if (signers === 1)
    await page
      .getByRole('button', { name: /^Remove/ })
      .last()
      .click();
  await more();
  await press(desk, 'Review');
  await heading(desk, 'Review and sign');
}

export async function signOffer(desk, pin?) {
  await press(desk, 'Sign the offer');
  if (pin) await enterPin(desk, pin);
  await heading(desk, 'Show the offer');
}

/** Confirms the words, accepting the signer's key if it is below the minimum. */
export async function acceptSigner(desk) {
  await heading(desk, /^(Do the words match|Accept this signature)\?$/);
  const anyway = desk.page.getByLabel('Accept this key anyway');
  if (await anyway.isVisible()) await anyway.check();
  await press(desk, /^(They match:|Accept and) /);
}

export function archivedPdfs({ home }) {
  const folder = join(home, 'archive');
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.pdf'))
    .map((name) => join(folder, name));
}

/** A call to the main process, as the page's own code makes it. */
export const callMain = ({ page }, feature, name, input?) =>
  page.evaluate(
    ([feature, name, input]) => globalThis.chirograph.call(feature, name, input),
    [feature, name, input],
  );

/** The kind of each entry in the desk's journal, read from its plain files. */
export function journalKinds({ home }) {
  const lines = readFileSync(join(home, 'archive/journal/00000.jsonl'), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line).entry.kind).filter((kind) => kind !== 'checkpoint');
}

export async function cancelContract(desk, how = 'Cancel the contract') {
  await press(desk, 'Cancel…');
  await press(desk, how);
  await heading(desk, 'Ready to sign');
}

export async function chooseWay(desk, way) {
  await press(desk, 'Another way');
  await desk.page.getByRole('radio', { name: way, exact: true }).check();
  await press(desk, 'Use this way');
}

export const pickFiles = ({ page }, files) =>
  page.locator('main:visible input[type=file]').first().setInputFiles(files);
export const sees = ({ page }, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

export async function chooseFiles(desk, button, files) {
  const [chooser] = await Promise.all([desk.page.waitForEvent('filechooser'), press(desk, button)]);
  await chooser.setFiles(files);
}
