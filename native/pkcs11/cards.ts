// The cards that a module sees. PKCS#11 calls them tokens, which here means evidence, and an HSM's partition is one.
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { say as keyWords } from '../messages.ts';
import { queue } from '../queue.ts';
import { CKR, CryptokiError, loadModule, type Cryptoki } from './cryptoki.ts';
import { say } from './messages.ts';

const HARDWARE_SLOT = 0x4;
const FLAG = { pinPad: 0x100, initialized: 0x400, lastTry: 0x20000, locked: 0x40000 };
const MAX_SLOTS = 256;

export interface Card {
  readonly slot: number;
  readonly label: string;
  readonly serial: string;
  readonly hardware: boolean;
  /** The reader takes the PIN on its own keys. */
  readonly pinPad: boolean;
  readonly lastTry: boolean;
  readonly locked: boolean;
  readonly pinLengths: { readonly least: number; readonly most: number };
}

const inTurn = queue();

/** Starts the module afresh, since only then must it notice new readers, and leaves nobody logged in. */
export function withModule<Result>(
  path: string,
  work: (module: Cryptoki) => Promise<Result>,
): Promise<Result> {
  return inTurn(async () => {
    const module = await loadModule(path);
    await module.initialize().catch((cause: Error) => {
      throw new ChirographError(say('badModule', { path, cause: cause.message }), { cause });
    });
    try {
      return await work(module);
    } catch (cause) {
      throw cause instanceof CryptokiError ? new ChirographError(explainCode(cause), { cause }) : cause;
    } finally {
      await module.call('Finalize', null).catch(() => undefined);
    }
  });
}

export async function cardsOf(module: Cryptoki): Promise<Card[]> {
  const [slots, count] = [Array<number>(MAX_SLOTS).fill(0), [MAX_SLOTS]];
  // Some modules refresh their list only when asked for its length.
  await module.call('GetSlotList', 1, null, [0]);
  await module.call('GetSlotList', 1, slots, count);
  const cards = [];
  // A reader may hold a card that this module does not know.
  for (const slot of slots.slice(0, count[0])) cards.push(await cardIn(module, slot).catch(() => null));
  return cards.filter((card) => card !== null);
}

/** Null for a card that nobody has set up. */
export async function cardIn(module: Cryptoki, slot: number): Promise<Card | null> {
  const reader = { flags: 0 };
  const info = { label: new Uint8Array(), serial: new Uint8Array(), flags: 0, minPin: 0, maxPin: 0 };
  await module.call('GetSlotInfo', slot, reader);
  await module.call('GetTokenInfo', slot, info);
  const has = (flag: number) => (info.flags & flag) !== 0;
  if (!has(FLAG.initialized)) return null;
  return {
    slot,
    label: textOf(info.label),
    serial: textOf(info.serial),
    hardware: (reader.flags & HARDWARE_SLOT) !== 0,
    pinPad: has(FLAG.pinPad),
    lastTry: has(FLAG.lastTry),
    locked: has(FLAG.locked),
    pinLengths: { least: Number(info.minPin), most: Number(info.maxPin) },
  };
}

export const textOf = (padded: Uint8Array): string =>
  Buffer.from(padded)
    .toString()
    .replace(/[\0 ]+$/, '');

function explainCode({ call, code }: CryptokiError): Message {
  if (code === CKR.pinLocked) return say('locked');
  if (code === CKR.pinExpired || code === CKR.userPinNotInitialized) return say('pinExpired');
  if (code === CKR.functionCancelled) return keyWords('cancelled');
  const gone: number[] = [CKR.deviceRemoved, CKR.tokenNotPresent, CKR.sessionHandleInvalid];
  return gone.includes(code)
    ? say('notPresent')
    : say('failed', { call: `C_${call}`, code: `0x${code.toString(16)}` });
}
