// What crosses a channel: an offer, an answer, a decline or a receipt, as one run of bytes.
import { sha256 } from '../crypto/hash.ts';
import { concat, equalBytes, fromUtf8, utf8 } from '../encoding/bytes.ts';
import { parseStrictJson } from '../encoding/strict-json.ts';
import { ChirographError } from '../text/error.ts';
import { lengthPrefixed } from './encodings.ts';
import * as f from './field.ts';
import { LIMITS } from './limits.ts';
import { ceremonyWords as say } from './messages.ts';
import { annexField, contractId, recordField, sealField, signerField } from './record.ts';

const MAGIC = utf8('CHIRO');
const VERSION = 1;
const MOST_PARTS = 2 + LIMITS.files + LIMITS.signers;

const index = f.count(LIMITS.signers - 1);
const BODIES = {
  offer: f.struct({ type: f.oneOf(['offer']), record: recordField }),
  answer: f.struct({ type: f.oneOf(['answer']), contractId, index, signer: signerField }),
  /** Unsigned: it only saves the other side from waiting. */
  decline: f.struct({ type: f.oneOf(['decline']), contractId, index }),
  /** Every signer already holds the first two signatures, so a receipt carries only the later ones. */
  receipt: f.struct({
    type: f.oneOf(['receipt']),
    contractId,
    laterSigners: f.list(signerField, 0, LIMITS.signers - 2),
    seal: sealField,
    annex: annexField,
  }),
};

export type Turn = f.ValueOf<(typeof BODIES)[keyof typeof BODIES]> & {
  readonly contents: readonly Uint8Array[];
};
export type TurnOf<Type extends Turn['type']> = Extract<Turn, { type: Type }>;

/** The magic and version, then the JSON body and each file, every one behind its 32-bit length. */
export function encodeTurn({ contents, ...body }: Turn): Uint8Array {
  const parts = [utf8(JSON.stringify(body)), ...contents].flatMap((part) => [lengthOf(part), part]);
  return concat(MAGIC, Uint8Array.of(VERSION, contents.length + 1), ...parts);
}

export const isTurn = (bytes: Uint8Array): boolean => equalBytes(bytes.subarray(0, MAGIC.length), MAGIC);

export function decodeTurn(bytes: Uint8Array): Turn {
  if (!isTurn(bytes)) throw new ChirographError(say('notTurn'));
  if (bytes.length > LIMITS.message) throw new ChirographError(say('turnTooLarge'));
  if ((bytes[MAGIC.length] ?? 0) > VERSION) throw new ChirographError(say('newerTurn'));
  const [json, ...contents] = splitParts(bytes);
  if (!json || json.length > LIMITS.record) throw new ChirographError(say('damagedTurn'));
  const body = f.asObject(parseStrictJson(textOf(json)), 'turn');
  const type = f.oneOf(['offer', 'answer', 'decline', 'receipt']).parse(body.type, 'turn.type');
  return { ...BODIES[type].parse(body, type), contents };
}

/**
 * The number in each frame that lets a reader ignore other ceremonies and other turns. An answer and a decline
 * share one, since the reader awaits either. `index` is the answering signer's, and 0 for a receipt.
 */
export function sessionOf(id: string, step: 'offer' | 'answer' | 'receipt', index = 0): number {
  const hash = sha256(lengthPrefixed('session', [id, step, String(index)]));
  return new DataView(hash.buffer, hash.byteOffset).getUint32(0);
}

export function sessionOfTurn(turn: Turn): number {
  if (turn.type === 'offer') return sessionOf(turn.record.contract.id, 'offer', turn.record.signers.length);
  if (turn.type === 'receipt') return sessionOf(turn.contractId, 'receipt');
  return sessionOf(turn.contractId, 'answer', turn.index);
}

function lengthOf(part: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(4);
  new DataView(bytes.buffer).setUint32(0, part.length);
  return bytes;
}

function splitParts(bytes: Uint8Array): Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = bytes[MAGIC.length + 1] ?? 0;
  const parts: Uint8Array[] = [];
  let offset = MAGIC.length + 2;
  while (parts.length < Math.min(count, MOST_PARTS) && offset + 4 <= bytes.length) {
    const end = offset + 4 + view.getUint32(offset);
    parts.push(bytes.subarray(offset + 4, end));
    offset = end;
  }
  if (bytes[MAGIC.length] !== VERSION || parts.length !== count || offset !== bytes.length) {
    throw new ChirographError(say('damagedTurn'));
  }
  return parts;
}

function textOf(json: Uint8Array): string {
  try {
    return fromUtf8(json);
  } catch (cause) {
    throw new ChirographError(say('damagedTurn'), { cause });
  }
}
