import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { ChirographError } from '../../core/text/error.ts';
import { recall, remember } from './memory.ts';
import { say } from './messages.ts';

const SHORTEST = 6;
/** One of the equivalent minimum costs in OWASP's Password Storage Cheat Sheet. */
const COST = { N: 2 ** 16, r: 8, p: 2, maxmem: 2 ** 27 };
const FREE_TRIES = 3;
const FIRST_WAIT_MS = 5000;
const LONGEST_WAIT_MS = 900_000;

let lastTry: Promise<unknown> = Promise.resolve();
/** Counted here too, so that a full disk neither lifts the waits nor locks the administrator out. */
const tries = new Map<string, { wrongPins: number; lastWrongAt: number }>();

export async function hashPin(pin: string): Promise<string> {
  if (Array.from(pin).length < SHORTEST) throw new ChirographError(say('pinTooShort', { least: SHORTEST }));
  const salt = randomBytes(16).toString('hex');
  return `scrypt1:${salt}:${(await derive(pin, salt)).toString('hex')}`;
}

/** Throws unless it is the PIN. Tries run one at a time, so that none gets past the wait that another earned. */
export function checkPin(home: string, pin: string, stored: string): Promise<void> {
  const check = lastTry.then(() => tryPin(home, pin, stored));
  lastTry = check.catch(() => undefined);
  return check;
}

async function tryPin(home: string, pin: string, stored: string): Promise<void> {
  const { wrongPins, lastWrongAt } = tries.get(home) ?? (await recall(home));
  const wait =
    wrongPins < FREE_TRIES ? 0 : Math.min(FIRST_WAIT_MS * 2 ** (wrongPins - FREE_TRIES), LONGEST_WAIT_MS);
  const waited = Date.now() - lastWrongAt;
  // A clock that was set back must not lock the administrator out for as long.
  if (waited >= 0 && waited < wait) {
    throw new ChirographError(say('waitSeconds', { count: Math.ceil((wait - waited) / 1000) }));
  }
  // Counted before it is checked, so that pulling the plug gives no free try.
  await count(home, wrongPins + 1);
  const [, salt = '', hash = ''] = stored.split(':');
  if (!timingSafeEqual(await derive(pin, salt), Buffer.from(hash, 'hex')))
    throw new ChirographError(say('wrongPin'));
  await count(home, 0);
}

async function count(home: string, wrongPins: number): Promise<void> {
  const counted = { wrongPins, lastWrongAt: Date.now() };
  tries.set(home, counted);
  await remember(home, counted).catch(() => undefined);
}

function derive(pin: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(pin.normalize('NFKC'), Buffer.from(salt, 'hex'), 32, COST, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}
