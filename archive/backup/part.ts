// One part of a backup: a tar file inside an age file, streamed, so its size does not matter.
import { createHash, randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { Decrypter, Encrypter } from 'age-encryption';
import tar from 'tar-stream';
import { MOST_PDF_BYTES } from '../../core/pdf/limits.ts';
import { unlessMissing } from '../disk.ts';
import { volumeName } from '../layout.ts';
import type { Part } from './manifest.ts';

export type Member = readonly [path: string, bytes: Buffer];

/** Its name is new, and no manifest lists it until it is whole, so a part is written in place. */
export async function writePart(
  folder: string,
  volume: number,
  recipient: string,
  members: AsyncIterable<Member>,
): Promise<Omit<Part, 'contents'>> {
  const name = `${volumeName(volume)}-${randomBytes(6).toString('hex')}.tar.age`;
  const encrypter = new Encrypter();
  encrypter.addRecipient(recipient);
  const hash = createHash('sha256');
  const file = await open(join(folder, name), 'wx', 0o600);
  try {
    for await (const chunk of chunksOf(await encrypter.encrypt(streamOf(packed(members))))) {
      hash.update(chunk);
      await file.writeFile(chunk);
    }
    await file.sync();
  } catch (error) {
    await rm(join(folder, name), { force: true });
    throw error;
  } finally {
    await file.close();
  }
  return { volume, name, sha256: hash.digest('hex') };
}

export async function isWhole(folder: string, { name, sha256 }: Part): Promise<boolean> {
  const hash = createHash('sha256');
  await unlessMissing(pipeline(createReadStream(join(folder, name)), hash), undefined);
  return hash.digest('hex') === sha256;
}

export async function readPart(
  path: string,
  identity: string,
  take: (member: Member) => Promise<void>,
): Promise<void> {
  const decrypter = new Decrypter();
  decrypter.addIdentity(identity);
  const members = tar.extract();
  members.on('entry', (header, content, next) => {
    // Each member is held whole, and anyone can encrypt a part to the manifest's recipient.
    if ((header.size ?? 0) > MOST_PDF_BYTES) {
      content.on('error', () => {});
      return members.destroy(new RangeError(`${header.name} is too large.`));
    }
    buffer(content)
      .then((bytes) => (header.type === 'file' ? take([header.name, bytes]) : undefined))
      .then(() => next(), next);
  });
  await pipeline(chunksOf(await decrypter.decrypt(streamOf(createReadStream(path)))), members);
}

async function* packed(members: AsyncIterable<Member>): AsyncGenerator<Uint8Array> {
  const pack = tar.pack();
  const fill = async () => {
    for await (const [name, bytes] of members) {
      await new Promise((resolve, reject) =>
        pack.entry({ name, mode: 0o600 }, bytes, (error) => (error ? reject(error) : resolve(null))),
      );
    }
    pack.finalize();
  };
  fill().catch((error: Error) => pack.destroy(error));
  yield* pack as AsyncIterable<Uint8Array>;
}

// Node's web streams and the DOM's are one class with two sets of types.
const streamOf = (chunks: AsyncIterable<Uint8Array>) =>
  Readable.toWeb(Readable.from(chunks, { highWaterMark: 1 })) as unknown as ReadableStream<Uint8Array>;
const chunksOf = (stream: ReadableStream<Uint8Array>) => stream as unknown as AsyncIterable<Uint8Array>;
