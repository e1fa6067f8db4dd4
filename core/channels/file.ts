// A turn as a file: a signature line, a version, and one finite run of frames, each behind its length.
import { concat, equalBytes, utf8 } from '../encoding/bytes.ts';
import { LIMITS } from '../protocol/limits.ts';
import { decodeTurn, encodeTurn, isTurn, sessionOfTurn, type Turn } from '../protocol/turn.ts';
import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { MOST_SYMBOLS, mostSymbolsIn } from '../transport/frame.ts';
import { receiveOver, sendOver, type Inlet, type Outlet, type Parcel } from './channel.ts';
import { say } from './messages.ts';

const TURN_FILE_EXTENSION = '.chirograph';
export const TURN_FILE_TYPE = 'application/octet-stream';
/** The largest turn, with room for its frames or for a carrier PDF's pages. */
export const TURN_FILE_LIMIT = 2 * LIMITS.message;

/** As in PNG, the high byte and the line ends make mail programs leave the file alone, and show it if they do not. */
const MAGIC = concat(Uint8Array.of(0x89), utf8('CHIROGRAPH\r\n\x1a\n'));
const VERSION = 1;

const fileOutlet: Outlet<Uint8Array> = {
  frameSize: 0xffff,
  carry: (frames) =>
    concat(
      MAGIC,
      Uint8Array.of(VERSION),
      ...[...frames.once()].flatMap((frame) => [
        Uint8Array.of(frame.length >> 8, frame.length & 0xff),
        frame,
      ]),
    ),
};

export const parcelOf = (turn: Turn): Parcel => ({ payload: encodeTurn(turn), session: sessionOfTurn(turn) });

export const parcelToFile = (parcel: Parcel): Uint8Array => sendOver(fileOutlet, parcel);
export const turnToFile = (turn: Turn): Uint8Array => parcelToFile(parcelOf(turn));

const isTurnFile = (bytes: Uint8Array): boolean => equalBytes(bytes.subarray(0, MAGIC.length), MAGIC);

/** Such as `offer-1a2b3c4d.chirograph`, or `answer-1a2b3c4d-3.chirograph` for a third signer. */
export function turnFileName(turn: Turn, extension = TURN_FILE_EXTENSION): string {
  const id = turn.type === 'offer' ? turn.record.contract.id : turn.contractId;
  const index = turn.type === 'offer' ? turn.record.signers.length : turn.type === 'receipt' ? 0 : turn.index;
  return `${turn.type}-${id.slice(0, 8)}${index > 1 ? `-${index + 1}` : ''}${extension}`;
}

/** Reads a plain file or a carrier PDF. */
export async function turnFromFile(bytes: Uint8Array): Promise<Turn> {
  return decodeTurn(await payloadFromFile(bytes));
}

export async function payloadFromFile(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length === 0) throw new ChirographError(say('emptyFile'));
  if (bytes.length > TURN_FILE_LIMIT) throw new ChirographError(say('fileTooLarge'));
  if (isTurnFile(bytes)) return readRun(bytes);
  // What a PDF reader gives when asked to save a carrier's attachment.
  if (isTurn(bytes)) return bytes;
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  if (head.includes('%PDF-')) return (await import('../pdf/carrier.ts')).readCarrier(bytes);
  throw new ChirographError(say(/^.{1,8}CHIROGRAPH\s/s.test(head) ? 'damagedFile' : 'notTurnFile'));
}

async function readRun(bytes: Uint8Array): Promise<Uint8Array> {
  if ((bytes[MAGIC.length] ?? 0) > VERSION) throw new ChirographError(say('newerFile'));
  let refusal: Message | undefined;
  const parcel = await receiveOver(fileInlet(bytes), { onRefusal: (reason) => (refusal = reason) });
  if (parcel && bytes[MAGIC.length] === VERSION) return parcel.payload;
  throw new ChirographError(say(refusal?.code === 'transport.tooLarge' ? 'fileTooLarge' : 'damagedFile'));
}

function fileInlet(bytes: Uint8Array): Inlet {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // No run has more frames or symbols than this, so a file of tiny ones cannot keep a reader busy.
  const mostFrames = Math.ceil(LIMITS.message / 16_384);
  return {
    async listen(take, signal) {
      let [at, symbols] = [MAGIC.length + 1, 0];
      for (let count = 0; count < mostFrames && at + 2 <= bytes.length && !signal.aborted; count++) {
        const end = at + 2 + view.getUint16(at);
        const frame = bytes.subarray(at + 2, end);
        symbols += mostSymbolsIn(frame);
        if (symbols > MOST_SYMBOLS) return;
        take(frame);
        at = end;
      }
    },
  };
}
