// What two devices say to each other inside the encryption. A receiver asks for each frame until it has it,
// so no note needs to arrive, to arrive once, or to arrive in order.
import { concat, fromHex, toHex } from '../../encoding/bytes.ts';

export const ID_BYTES = 16;
export const FRAME_BYTES = 32_768;
/** The most frames that one note asks for, and that are awaited at once. */
export const WINDOW = 16;

/** `id` names one run of frames. */
export type Note = { readonly id: string } & (
  | { readonly kind: 'have'; readonly session: number; readonly count: number }
  | { readonly kind: 'want'; readonly indexes: readonly number[] }
  | { readonly kind: 'frame'; readonly index: number; readonly frame: Uint8Array }
  | { readonly kind: 'got'; readonly device: number }
);

const CODES = { have: 1, want: 2, frame: 3, got: 4 } as const;

export function encodeNote(note: Note): Uint8Array {
  const numbers = numbersOf(note);
  const body = new DataView(new ArrayBuffer(4 * numbers.length));
  numbers.forEach((number, position) => body.setUint32(4 * position, number));
  const frame = note.kind === 'frame' ? [note.frame] : [];
  return concat(Uint8Array.of(CODES[note.kind]), fromHex(note.id), new Uint8Array(body.buffer), ...frame);
}

/** Undefined for a note that is malformed or of an unknown kind. */
export function decodeNote(bytes: Uint8Array): Note | undefined {
  const id = toHex(bytes.subarray(1, 1 + ID_BYTES));
  const body = bytes.subarray(1 + ID_BYTES);
  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const number = (position: number) => view.getUint32(4 * position);
  const count = body.length / 4;
  if (bytes[0] === CODES.have && count === 2)
    return { kind: 'have', id, session: number(0), count: number(1) };
  if (bytes[0] === CODES.got && count === 1) return { kind: 'got', id, device: number(0) };
  if (bytes[0] === CODES.want && Number.isInteger(count) && count >= 1 && count <= WINDOW) {
    return { kind: 'want', id, indexes: Array.from({ length: count }, (_, position) => number(position)) };
  }
  if (bytes[0] === CODES.frame && body.length > 4 && body.length <= 4 + FRAME_BYTES) {
    return { kind: 'frame', id, index: number(0), frame: body.subarray(4) };
  }
  return undefined;
}

function numbersOf(note: Note): readonly number[] {
  switch (note.kind) {
    case 'have':
      return [note.session, note.count];
    case 'want':
      return note.indexes;
    case 'frame':
      return [note.index];
    case 'got':
      return [note.device];
  }
}
