// The TPM's non-volatile indices.
import { randomInt } from 'node:crypto';
import { unless, type Authorised, type Tpm } from './connection.ts';
import { property } from './status.ts';
import { ALG, EMPTY, ESYS, joined, NV, RC, sized, u16, u32 } from './wire.ts';

/** The range that the TCG's registry of handles leaves to the owner. */
const OWNER_INDICES = [0x1800000, 0x1c00000] as const;
const WRITTEN = 0x20000000;

export interface IndexShape {
  readonly attributes: number;
  readonly policy: Uint8Array;
  readonly size: number;
}

const publicAreaOf = (index: number, { attributes, policy, size }: IndexShape): Buffer =>
  joined(u32(index), u16(ALG.sha256), u32(attributes), sized(policy), u16(size));

/** At a random place, so that an old key file does not name a newer key's index. */
export async function defineIndex(
  tpm: Tpm,
  owner: Authorised,
  shape: IndexShape,
  auth: Uint8Array,
): Promise<{ index: number; handle: number }> {
  const index = randomInt(...OWNER_INDICES);
  const made = await unless(
    [RC.nvDefined],
    tpm.run('NV_DefineSpace', [owner], [auth, publicAreaOf(index, shape)]),
  );
  return made ? { index, handle: made[0] } : defineIndex(tpm, owner, shape, auth);
}

/** The index's handle, or null if it is gone or something else is in its place. */
export async function findIndex(tpm: Tpm, index: number, shape: IndexShape): Promise<number | null> {
  const handle = await tpm.attach(index);
  if (handle === null) return null;
  const [publicArea] = await tpm.run('NV_ReadPublic', [handle], []);
  const written = { ...shape, attributes: shape.attributes | WRITTEN };
  return publicArea.equals(publicAreaOf(index, written)) ? handle : null;
}

export async function removeIndex(tpm: Tpm, owner: Authorised, handle: number | null): Promise<void> {
  if (handle !== null) await tpm.run('NV_UndefineSpace', [owner, handle], []);
}

/** What a maker left at an index, or null. */
export async function readPublicIndex(tpm: Tpm, index: number): Promise<Buffer | null> {
  const handle = await tpm.attach(index);
  if (handle === null) return null;
  const [publicArea] = await tpm.run('NV_ReadPublic', [handle], []);
  const [attributes, size] = [publicArea.readUInt32BE(6), publicArea.readUInt16BE(publicArea.length - 2)];
  if (!(attributes & WRITTEN)) return null;
  const reader = { handle: attributes & NV.authRead ? handle : ESYS.owner };
  // A certificate is longer than many TPMs read at once.
  const step = Math.min(1024, (await property(tpm, 'nvBufferMax')) || 512);
  let content: Buffer = EMPTY;
  for (let offset = 0; offset < size; offset += step) {
    const read = tpm.run('NV_Read', [reader, handle], [Math.min(step, size - offset), offset]);
    const part = await unless([RC.badAuth, RC.nvAuthorization], read);
    if (!part) return null;
    content = joined(content, part[0]);
  }
  return content;
}
