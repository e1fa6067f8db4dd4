// Reads the journal. Reading needs no lock up to a head that the writer gave, since those lines never change.
import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { JournalHead } from '../core/protocol/record.ts';
import { readDetails, type Details } from './details.ts';
import { digestOf, namesIn, readIfThere, unlessMissing } from './disk.ts';
import {
  emptyHead,
  isSound,
  readLine,
  type Entry,
  type FileEntry,
  type Line,
  type SoundLine,
} from './entry.ts';
import { detailsPath, VOLUME_ENTRIES, volumeOf, volumePath } from './layout.ts';

const TAIL_BYTES = 4096;

export interface Tail {
  readonly head: JournalHead;
  readonly last: Entry | null;
  /** Set when the last volume does not end in a line feed: where its unfinished line starts, and that line. */
  readonly unfinished: { readonly path: string; readonly offset: number; readonly line: Line } | null;
}

/** The journal as it stood at `head`. */
export class Journal {
  readonly folder: string;
  readonly head: JournalHead;
  #cached: { volume: number; lines: string[] } | undefined;
  #erased: Promise<Set<string>> | undefined;

  constructor(folder: string, head: JournalHead) {
    this.folder = folder;
    this.head = head;
  }

  /** A volume's lines as they are on disk, damaged ones included. */
  async volume(volume: number): Promise<string[]> {
    if (this.#cached?.volume === volume) return this.#cached.lines;
    const lines = splitLines(await readIfThere(join(this.folder, volumePath(volume))));
    this.#cached = { volume, lines };
    return lines;
  }

  async *lines(firstVolume = 0): AsyncGenerator<Line> {
    for (const volume of await volumesIn(this.folder)) {
      if (volume >= firstVolume) for (const text of await this.volume(volume)) yield readLine(text);
    }
  }

  /** The undamaged entries after `sequence`. */
  async *after(sequence: number): AsyncGenerator<SoundLine> {
    if (sequence >= this.head.sequence) return;
    for (const volume of await volumesIn(this.folder)) {
      if (volume < volumeOf(sequence + 1)) continue;
      for (const text of await this.volume(volume)) {
        const stated = statedSequence(text);
        const line = stated > sequence && stated <= this.head.sequence && readLine(text);
        if (line && isSound(line)) yield line;
      }
    }
  }

  async entryAt(sequence: number): Promise<Entry | null> {
    const lines = await this.volume(volumeOf(sequence));
    const inPlace = lines[(sequence - 1) % VOLUME_ENTRIES] ?? '';
    const text =
      statedSequence(inPlace) === sequence ? inPlace : lines.find((any) => statedSequence(any) === sequence);
    return text ? readLine(text).entry : null;
  }

  async hashAt(sequence: number): Promise<string | undefined> {
    if (sequence === this.head.sequence) return this.head.head;
    return sequence === 0 ? emptyHead(this.head.id).head : (await this.entryAt(sequence))?.hash;
  }

  /** The hashes of the entries whose files were erased. */
  erased(): Promise<ReadonlySet<string>> {
    return (this.#erased ??= this.#findErased());
  }

  /** A blocking read is several times cheaper for small files. Reading each volume still lets other work in. */
  read(path: string): Promise<Buffer | null> {
    return unlessMissing((async () => readFileSync(join(this.folder, path)))(), null);
  }

  async details(entry: Entry): Promise<Details | null> {
    return readDetails(entry, await this.read(detailsPath(entry)));
  }

  /** Null unless the file is there, as the entry names it. */
  async pdf({ file }: FileEntry): Promise<Buffer | null> {
    const bytes = await this.read(file.path);
    return bytes && digestOf(bytes) === file.sha256 ? bytes : null;
  }

  async #findErased(): Promise<Set<string>> {
    const erased = new Set<string>();
    for (const volume of await volumesIn(this.folder)) {
      const lines = splitLines(await readIfThere(join(this.folder, volumePath(volume))));
      for (const { entry, intact } of lines.filter((text) => text.includes('"erased"')).map(readLine)) {
        if (intact && entry?.kind === 'erased') for (const { hash } of entry.entries) erased.add(hash);
      }
    }
    return erased;
  }
}

export async function volumesIn(folder: string): Promise<number[]> {
  const names = await namesIn(join(folder, 'journal'));
  return names.filter((name) => /^\d{5}\.jsonl$/.test(name)).map((name) => parseInt(name, 10));
}

/** Damage at the end must not stop the desk from signing: an unreadable line keeps its number, for a check to name. */
export async function readTail(folder: string, id: string): Promise<Tail> {
  for (const volume of (await volumesIn(folder)).reverse()) {
    const path = join(folder, volumePath(volume));
    const { bytes, start } = await readEnd(path);
    const texts = splitLines(bytes);
    const lastText = texts.at(-1);
    if (lastText === undefined) continue;
    const line = readLine(lastText);
    const offset = start + bytes.lastIndexOf('\n') + 1;
    const unfinished = offset < start + bytes.length ? { path, offset, line } : null;
    if (isSound(line)) {
      return {
        head: { id, sequence: line.entry.sequence, head: line.entry.hash },
        last: line.entry,
        unfinished,
      };
    }
    const sequence = volume * VOLUME_ENTRIES + splitLines(await readIfThere(path)).length;
    return { head: { id, sequence, head: line.entry?.hash ?? digestOf(lastText) }, last: null, unfinished };
  }
  return { head: emptyHead(id), last: null, unfinished: null };
}

/** Enough of a file's end to hold its last line whole. */
async function readEnd(path: string): Promise<{ bytes: Buffer; start: number }> {
  const file = await open(path, 'r');
  try {
    const { size } = await file.stat();
    for (let length = TAIL_BYTES; ; length *= 16) {
      const start = Math.max(0, size - length);
      const { buffer } = await file.read(Buffer.alloc(size - start), 0, size - start, start);
      if (start === 0 || splitLines(buffer).length > 1) return { bytes: buffer, start };
    }
  } finally {
    await file.close();
  }
}

/** An editor may add a byte-order mark, carriage returns or blank lines. None changes an entry. */
function splitLines(bytes: Buffer | null): string[] {
  const lines = bytes?.toString().split('\n') ?? [];
  return lines.map((line) => line.trim()).filter(Boolean);
}

export const statedSequence = (text: string): number => Number(/"sequence":(\d+)/.exec(text)?.[1]);
