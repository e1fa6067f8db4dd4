// Layout 1: a contract as a graph of PDF objects.
//
// This folder is frozen. A PDF is checked by drawing it again, so any change to what comes out of here, down to a
// word or a hundredth of a point, would make every PDF already signed read as altered. A new look is a new folder.
import { utf8 } from '../../encoding/bytes.ts';
import type { Assurance } from '../../protocol/assurance.ts';
import { recordFiles, type Bundle } from '../../protocol/bundle.ts';
import { writeRecord } from '../../protocol/record-json.ts';
import { lastSignerOf } from '../../protocol/record.ts';
import { ChirographError } from '../../text/error.ts';
import { reveal } from '../../text/hidden.ts';
import { RECORD_NAME } from '../attachment-names.ts';
import { Dict } from '../file/objects.ts';
import { PdfFile } from '../file/pdf-file.ts';
import type { FontSource } from '../font-source.ts';
import { BUDGETS } from '../limits.ts';
import { bind, type Enclosure } from './bind.ts';
import { textsOf } from './blocks.ts';
import { closingBlocks, contractBlocks } from './contract-blocks.ts';
import { documentPages, readDocument, type SourceDocument } from './document-pages.ts';
import { Press } from './press.ts';

/** Returns the trailer. `levels` are the signers' assurance levels, as they are to be printed. */
export async function drawContract(
  bundle: Bundle,
  levels: readonly Assurance[],
  fonts: FontSource,
): Promise<Dict> {
  const { record } = bundle;
  const { id, title, language, practice } = record.contract;
  const press = new Press(fonts, language);
  const source = sourceOf(bundle);
  const brought = source ? await documentPages(press, source, practice) : [];

  const showing = {
    record,
    files: bundle.files,
    words: press.words,
    levels,
    documentShown: source !== undefined,
  };
  const blocks = contractBlocks(showing);
  const texts = blocks.flatMap(textsOf);
  await press.typecase.prepare(texts);
  blocks.push(
    ...closingBlocks(
      showing,
      texts.some((text) => press.typecase.shown(text) !== text),
    ),
  );
  const own = await press.pages(blocks, {
    footer: `Chirograph · ${id}`,
    practice,
    pagesBefore: brought.length,
  });

  return bind(press, {
    title,
    language,
    date: record.seal?.sealedAt ?? lastSignerOf(record).signedAt,
    identity: record.seal?.signature.value ?? lastSignerOf(record).anchor,
    archival: brought.length === 0,
    pages: [...brought, ...own],
    enclosures: enclosuresOf(bundle),
    catalog: { OCProperties: source?.layers, Chirograph: new Dict({ Layout: 1, Assurance: [...levels] }) },
  });
}

/** A document that cannot be read stays an attachment, and the pages say so: by now people have signed. */
function sourceOf({ record: { contract }, files }: Bundle): SourceDocument | undefined {
  const bytes = contract.document && files.get(contract.document.sha256);
  try {
    return bytes ? readDocument(new PdfFile(bytes, BUDGETS.document)) : undefined;
  } catch (error) {
    if (error instanceof ChirographError) return undefined;
    throw error;
  }
}

/** Each file once, under a name that no other attachment has. */
function enclosuresOf({ record, files }: Bundle): Enclosure[] {
  const enclosures: Enclosure[] = [
    {
      key: RECORD_NAME,
      name: RECORD_NAME,
      mediaType: 'application/json',
      relationship: 'Source',
      bytes: utf8(writeRecord(record)),
    },
  ];
  const done = new Set<string>();
  for (const [index, file] of recordFiles(record).entries()) {
    const bytes = files.get(file.sha256);
    if (!bytes || done.has(file.sha256)) continue;
    done.add(file.sha256);
    const number = String(index + 1).padStart(2, '0');
    let name = reveal(file.name);
    while (enclosures.some((other) => other.name === name)) name = `${number}-${name}`;
    const relationship = file === record.contract.document ? 'Source' : 'Supplement';
    enclosures.push({ key: `file-${number}`, name, mediaType: file.mediaType, relationship, bytes });
  }
  return enclosures;
}
