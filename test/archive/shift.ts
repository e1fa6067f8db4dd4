// A desk's day, for tests that interrupt it: it notes what the archive has acknowledged, and later holds it to that.
import { readFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { expect } from 'vitest';
import { openArchive } from '../../archive/archive.ts';
import { digestOf } from '../../archive/disk.ts';
import { SearchIndex } from '../../archive/search/search-index.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { readRecord, writeRecord } from '../../core/protocol/record-json.ts';
import { checkBundle } from '../../core/protocol/signing.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { ACT, ceremony, check, filesIn, textsOf } from './desk-work.ts';

// Seals are real and are verified, but drawing hundreds of PDFs is slow: a record, padded to a PDF's size, stands in.
const pdfOf = ({ record }) => Buffer.from(writeRecord(record).padEnd(30_000));
const verify = (pdf) => verifyRecord(readRecord(pdf), EMPTY_TRUST);
const verdicts = new Map();

/** The same bytes always get the same verdict. */
function examine(pdf) {
  const hash = digestOf(pdf);
  if (!verdicts.has(hash)) verdicts.set(hash, verify(pdf));
  return verdicts.get(hash);
}

export class Shift {
  /** Acknowledged contracts by id, until their erasure is asked for. */
  saved = new Map();
  /** Contracts whose seal was acknowledged as kept. */
  sealed = new Set();
  erased = new Set();
  folder;

  constructor(folder) {
    this.folder = folder;
  }

  /** As a desk does on starting. */
  async resume(desk) {
    for (const { bundle } of await desk.openCeremonies()) {
      if (bundle.record.seal) await this.#store(desk, await checkBundle(bundle, EMPTY_TRUST));
      else await desk.close(bundle.record.contract.id, 'abandoned');
    }
  }

  async sign(desk) {
    const { id, offer, answered, seal } = await ceremony();
    await desk.offer(offer);
    await desk.keep(answered);
    const sealed = await seal(await desk.head());
    await desk.keep(sealed);
    this.sealed.add(id);
    await this.#store(desk, sealed);
  }

  async eraseOne(desk) {
    const [id] = this.saved.keys();
    if (!id) return;
    this.saved.delete(id);
    this.sealed.delete(id);
    await desk.erase(id);
    this.erased.add(id);
  }

  /** `folder` may be a copy, so that the original is left as the interruption left it. */
  async expectNothingLost(folder = this.folder) {
    const archive = await openArchive(folder, { create: true });
    expect(textsOf((await check(archive, { examine })).problems)).toEqual([]);
    for (const { path, pdf } of this.saved.values())
      expect(digestOf(readFileSync(join(folder, path)))).toBe(digestOf(pdf));
    const names = filesIn(folder).map((path) => basename(path));
    for (const id of this.sealed) expect(names.filter((name) => name.includes(id))).toHaveLength(1);
    for (const id of this.erased) expect(names.filter((name) => name.includes(id))).toEqual([]);
    return archive;
  }

  async expectAllFound(archive) {
    const index = new SearchIndex(archive);
    const found = (await index.search({ text: 'bicycle', limit: 1000 })).hits.map((hit) => hit.id);
    index.close();
    expect(found).toEqual(expect.arrayContaining([...this.saved.keys()]));
    expect(found.filter((id, at) => this.erased.has(id) || found.indexOf(id) !== at)).toEqual([]);
  }

  async #store(desk, sealed) {
    const pdf = pdfOf(sealed);
    const { path } = await desk.store(sealed, pdf, ACT);
    this.saved.set(sealed.record.contract.id, { path: relative(this.folder, path), pdf });
  }
}
