// Small files that cost a careless reader gigabytes or hours.
import { constants, deflateRawSync, deflateSync } from 'node:zlib';
import { asBytes, asText, onePage, rawPdf, rawStream } from './raw.ts';

/** A zlib stream of this many megabytes of one text, made without ever holding them. */
export function repeated(text: string, megabytes: number): Buffer {
  const block = deflateRawSync(text.repeat(2 ** 20 / text.length), { finishFlush: constants.Z_FULL_FLUSH });
  return Buffer.concat([Buffer.of(0x78, 0x9c), ...Array<Buffer>(megabytes).fill(block), deflateRawSync('')]);
}

const RECORD = '/Names <</EmbeddedFiles <</Names [(r) <</UF (chirograph-record.json) /EF <</F 4 0 R>>>>]>>>>';
const asRecord = (filter: string, data: Uint8Array) =>
  onePage({ catalog: RECORD, objects: [rawStream(`/Filter ${filter}`, data)] });

/** With no table, so the reader must search, and finds only an object stream. */
const searched = (data: Uint8Array) =>
  asBytes(
    `%PDF-1.7\n2 0 obj\n${rawStream('/Type /ObjStm /N 1 /First 4 /Filter /FlateDecode', data)}\nendobj\n%%EOF\n`,
  );

export const BOMBS: Record<string, () => Uint8Array> = {
  'a record of 4 GB': () => asRecord('/FlateDecode', repeated(' ', 4096)),
  'a record packed twice': () => asRecord('[/FlateDecode /FlateDecode]', deflateSync(repeated(' ', 4096))),
  'an object stream of 2 GB': () => searched(repeated('0 ', 2048)),
  'millions of empty dictionaries': () => searched(deflateSync(`1 0 [${'<<>>'.repeat(3_000_000)}]`)),
  'a table of a billion objects': () =>
    asBytes(
      `%PDF-1.7\n1 0 obj\n${rawStream('/Type /XRef /W [0 0 0] /Size 1000000000', '')}\nendobj\nstartxref\n9\n%%EOF\n`,
    ),
  'a tree whose nodes share one long array': () =>
    rawPdf([
      `<</Pages <<>> /Names <</EmbeddedFiles <</Kids [${'<</Names 2 0 R>>'.repeat(50_000)}]>>>>>>`,
      `[${'0 '.repeat(500_000)}]`,
    ]),
  'objects that share one long gap': () =>
    asBytes(`%PDF-1.7\n${'1 0 obj %'.repeat(3000)}\n<<>>stream${' '.repeat(3e6)}\n%%EOF\n`),
  'strings that never end': () => asBytes(`%PDF-1.7\n${'1 0 obj <'.repeat(500_000)}\n%%EOF\n`),
};

export const bombInPage = (): Uint8Array =>
  onePage({
    page: '/Contents [4 0 R 4 0 R]',
    objects: [rawStream('/Filter /FlateDecode', asText(repeated('q Q ', 4096)))],
  });
