// Binds pages and attachments into a document, as PDF/A-3b (ISO 19005-3) where every page is ours.
import { sha256 } from '../../crypto/hash.ts';
import { toHex, utf8 } from '../../encoding/bytes.ts';
import { reveal } from '../../text/hidden.ts';
import { Dict, ref, Stream, type Entries } from '../file/objects.ts';
import { textString } from '../file/strings.ts';
import { asset } from './assets.ts';
import type { Press } from './press.ts';

export interface Enclosure {
  /** Its key in the name tree: ASCII, and unique. */
  readonly key: string;
  readonly name: string;
  readonly mediaType: string;
  readonly relationship: 'Source' | 'Data' | 'Supplement';
  readonly bytes: Uint8Array;
}

export interface Binding {
  readonly title: string;
  readonly language: string;
  /** A UTC time as a record holds it. It is never the time of drawing. */
  readonly date?: string;
  /** Tells this document from others. */
  readonly identity: string;
  readonly archival: boolean;
  readonly pages: readonly Dict[];
  readonly enclosures?: readonly Enclosure[];
  readonly catalog?: Entries;
}

const PRODUCER = 'Chirograph';

/** Returns the trailer, from which the whole document hangs. */
export async function bind(press: Press, binding: Binding): Promise<Dict> {
  const { pages, date, enclosures = [] } = binding;
  const id = sha256(binding.identity).subarray(0, 16);
  press.fonts.finish(toHex(id));
  const tree = new Dict({ Type: 'Pages', Count: pages.length, Kids: pages.map(ref) });
  for (const page of pages) {
    page.set('Type', 'Page');
    page.set('Parent', ref(tree));
  }
  const title = reveal(binding.title).replace(/[\t\n\ufffe\uffff]/g, ' ');
  const stamp = date === undefined ? undefined : utf8(`D:${date.replace(/\D/g, '')}Z`);
  const files = enclosures
    .toSorted((a, b) => (a.key < b.key ? -1 : 1))
    .map((file) => [utf8(file.key), ref(specificationOf(file, stamp))] as const);
  const catalog = new Dict({
    Type: 'Catalog',
    Pages: ref(tree),
    Lang: textString(binding.language),
    ViewerPreferences: new Dict({
      DisplayDocTitle: true,
      Direction: press.words.direction === 'rtl' ? 'R2L' : 'L2R',
    }),
    Metadata: new Stream({ Type: 'Metadata', Subtype: 'XML' }, utf8(metadataOf(title, binding))),
    OutputIntents: binding.archival ? [await outputIntent(press)] : null,
    ...(files.length > 0 && {
      Names: new Dict({ EmbeddedFiles: new Dict({ Names: files.flat() }) }),
      AF: files.map(([, specification]) => specification),
    }),
    ...binding.catalog,
  });
  const info = new Dict({ Title: textString(title), Producer: utf8(PRODUCER), CreationDate: stamp });
  return new Dict({ Root: ref(catalog), Info: ref(info), ID: [id, id] });
}

function specificationOf(
  { name, mediaType, relationship, bytes }: Enclosure,
  stamp: Uint8Array | undefined,
): Dict {
  const parameters = new Dict({ Size: bytes.length, ModDate: stamp });
  const stream = new Stream({ Type: 'EmbeddedFile', Subtype: mediaType, Params: parameters }, bytes, true);
  return new Dict({
    Type: 'Filespec',
    F: utf8(name.replace(/[^ -~]/gu, '_')),
    UF: textString(name),
    AFRelationship: relationship,
    EF: new Dict({ F: stream, UF: stream }),
  });
}

async function outputIntent(press: Press): Promise<Dict> {
  const profile = await asset(press.source, 'srgb.icc', (bytes) => bytes);
  return new Dict({
    Type: 'OutputIntent',
    S: 'GTS_PDFA1',
    OutputConditionIdentifier: utf8('sRGB IEC61966-2.1'),
    DestOutputProfile: new Stream({ N: 3 }, profile, true),
  });
}

function metadataOf(title: string, { date, archival }: Binding): string {
  const escaped = title.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return [
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>',
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    '<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"',
    ' xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"',
    ...(archival
      ? [
          ' xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">',
          '<pdfaid:part>3</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>',
        ]
      : ['>']),
    `<dc:title><rdf:Alt><rdf:li xml:lang="x-default">${escaped}</rdf:li></rdf:Alt></dc:title>`,
    `<pdf:Producer>${PRODUCER}</pdf:Producer>`,
    ...(date === undefined ? [] : [`<xmp:CreateDate>${date}</xmp:CreateDate>`]),
    '</rdf:Description></rdf:RDF></x:xmpmeta>',
    '<?xpacket end="w"?>',
  ].join('\n');
}
