// `npm run licences`: writes the list of what ships, and its full notices. `--check` only compares.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { embeddedComponents } from './licences/embedded.ts';
import { shippedPackages, type Component } from './licences/packages.ts';

const root = new URL('..', import.meta.url);
const embedded = embeddedComponents(root);
const packages = shippedPackages(root);

const rows = (components: Component[]) =>
  components.map(({ name, detail, licence }) => `| ${name} | ${detail} | ${licence} |`).join('\n');

const list = `# Licences

Chirograph is under the [Apache License 2.0](../LICENSE). This page lists the work of others that ships with it, and
[THIRD-PARTY-NOTICES.txt](../THIRD-PARTY-NOTICES.txt) holds the full notices. Both are made by \`npm run licences\`.
Put the notices beside the phone app or the web verifier when you pass either on.

- The desk app also holds Electron (MIT) and Chromium. Their notices are \`LICENSE.electron.txt\` and \`LICENSES.chromium.html\`, in the app's folder.
- tpm2-tss and libfido2 come from the system. Whoever bundles them adds their notices.
- koffi and libsql include their prebuilt binaries. libsql's holds SQLite, which is in the public domain, and Rust crates that its package does not list.

## Fonts, data and embedded code

| Component | In | Licence |
| --- | --- | --- |
${rows(embedded)}

## npm packages

| Package | Version | Licence |
| --- | --- | --- |
${rows(packages)}
`;

/** Components with the same text share one copy of it. */
function notices(): string {
  const byText = new Map<string, string[]>();
  for (const { name, detail, licence, notice } of [...embedded, ...packages]) {
    const text = notice.replace(/[ \t\r]+$/gm, '').replace(/^\n+|\n+$/g, '');
    byText.set(text, [...(byText.get(text) ?? []), `${name} (${detail}): ${licence}`]);
  }
  const rule = '='.repeat(80);
  const sections = [...byText].map(([text, names]) => [rule, ...names, rule, '', text, ''].join('\n'));
  const opening =
    'Chirograph includes the work of others, under the terms below.\nThis software is based in part on the work of the Independent JPEG Group.\n';
  return [opening, ...sections].join('\n');
}

for (const [path, text] of Object.entries({
  'docs/licences.md': list,
  'THIRD-PARTY-NOTICES.txt': notices(),
})) {
  const file = new URL(path, root);
  if (!process.argv.includes('--check')) {
    writeFileSync(file, text);
  } else if (!existsSync(file) || readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== text) {
    console.error(`${path} is out of date. Run: npm run licences`);
    process.exitCode = 1;
  }
}
