// Signed PDFs are checked by drawing them again. If one of these digests moves after a release, every PDF that was
// signed with it reads as altered: undo the change, and make it in a new layout.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writePdf } from '../../core/pdf/file/write.ts';
import { drawContract } from '../../core/pdf/layout1/contract.ts';
import { wordsFor } from '../../core/pdf/layout1/words.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { reveal } from '../../core/text/hidden.ts';
import { contract, fonts, SCRIPTS } from './contracts.ts';
import { asBytes, onePage, rawStream } from './raw.ts';

const digest = (...parts) =>
  parts
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex')
    .slice(0, 16);
const LANGUAGES = ['en', 'uk', 'de', 'es', 'ar'];
const details = `${Object.values(SCRIPTS)
  .map((text) => `${text} (12.5) `.repeat(4))
  .join('\n\n')}\n\t☑ ≤ 😀 \u202e${'x'.repeat(200)}`;
const form = onePage({
  catalog: '/AcroForm <</Fields [6 0 R] /DA (/F 0 Tf)>> /OCProperties <</OCGs [7 0 R] /D <<>>>>',
  page: '/Rotate 90 /CropBox [10 20 390 280] /Contents [4 0 R 4 0 R] /Annots [6 0 R <</Subtype /Stamp /OC 7 0 R /Rect [20 30 90 70] /AP <</N 5 0 R>>>>]',
  objects: [
    rawStream('', 'BT /F 12 Tf 40 200 Td (Rent) Tj ET'),
    rawStream('/BBox [0 0 30 10] /Matrix [0 1 -1 0 0 0]', '0 0 9 9 re f'),
    '<</Subtype /Widget /FT /Tx /T (a) /Q 1 /V (A value too long for its box) /Rect [100 100 120 180] /MK <</R 90>>>>',
    '<</Type /OCG /Name (Layer)>>',
  ],
});

/** Drawing checks no signature, so this sets the fields that only real devices would. */
function withEveryField({ record, files }) {
  const [first, second, ...rest] = record.signers;
  const hash = 'ab'.repeat(32);
  const photo = { name: 'photo.jpg', mediaType: 'image/jpeg', size: 9, sha256: hash };
  const more = {
    email: 'buyer@example.org',
    location: '53.3,-6.2',
    phoneHash: hash,
    identityHash: hash,
    photo,
    screen: 'initiator',
    filesHeld: [],
  };
  return {
    files,
    record: {
      ...record,
      contract: { ...record.contract, unattended: true, roles: ['party', 'notary', 'witness', 'guarantor'] },
      signers: [
        { ...first, timeSource: 'NTP', utcOffset: '-03:30' },
        { ...second, ...more, timeSource: 'RELAY' },
        ...rest,
      ],
      seal: {
        ...record.seal,
        accepted: record.seal.accepted.map((accepted) => ({ ...accepted, belowMinimum: true })),
      },
      annex: [{ kind: 'timestamp' }],
    },
  };
}

test('layout 1 draws what it always drew', async () => {
  const evidence = [attachmentOf('note.txt', 'text/plain', asBytes('Keys handed over'))];
  const drawn = {};
  for (const language of LANGUAGES)
    drawn[language] = digest((await contract({ terms: { language, details, amount: '1234567.5' } })).pdf);
  const { bundle, stages, pdf } = await contract({
    practice: true,
    names: ['Desk', '山田', 'שרה', 'Олена'],
    document: form,
    evidence,
  });
  const draw = async (shown, levels = []) => digest(writePdf(await drawContract(shown, levels, fonts)));
  expect({
    ...drawn,
    brought: digest(pdf),
    incomplete: await draw(stages[1]),
    unsealed: await draw({ ...stages[3], files: new Map() }),
    everyField: await draw(withEveryField(bundle), ['hardware', 'witnessed', 'deferred', 'none']),
  }).toMatchInlineSnapshot(`
    {
      "ar": "2b15e611ff7c04fd",
      "brought": "96ee159491207937",
      "de": "8873ac3df746e8b0",
      "en": "6a3d9410ac3a66d3",
      "es": "59a9ea6660bb72be",
      "everyField": "c724199e937bda2a",
      "incomplete": "c1fb659bfa07f263",
      "uk": "19e94a1899baa084",
      "unsealed": "3c073ca7d0554fc0",
    }
  `);
});

test('its words, its fonts and the rule for hidden characters are as released', () => {
  const folder = new URL('../../assets/fonts/', import.meta.url);
  const assets = readdirSync(folder)
    .filter((name) => name.endsWith('.z'))
    .sort();
  const everyCharacter = Array.from({ length: 0x110000 }, (_, code) => String.fromCodePoint(code)).join('');
  expect({
    words: digest(JSON.stringify(LANGUAGES.map(wordsFor))),
    fonts: digest(...assets.map((name) => readFileSync(new URL(name, folder)))),
    hidden: digest(reveal(everyCharacter)),
  }).toMatchInlineSnapshot(`
    {
      "fonts": "422c1dbdd8181f92",
      "hidden": "f17b317135becb03",
      "words": "8b7115a43cf2d659",
    }
  `);
});

test('the libraries that it draws with are pinned exactly', () => {
  const { dependencies } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(dependencies).toMatchObject({
    'bidi-js': '1.1.0',
    linebreak: '2.2.0',
    fflate: '0.8.4',
    qrcode: '1.5.4',
  });
});
