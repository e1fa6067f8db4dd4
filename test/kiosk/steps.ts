// What staff and time do to a kiosk.
import { randomBytes, scryptSync } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { callMain, heading, PIN, press } from '../support/desk-steps.ts';

export const ADMIN_PIN = 'orchard-7731';

/** Made as docs/kiosk.md describes it, not by the desk. */
export function adminPinHash(pin = ADMIN_PIN) {
  const salt = randomBytes(16);
  const hash = scryptSync(pin, salt, 32, { N: 65_536, r: 8, p: 2, maxmem: 2 ** 27 });
  return `scrypt1:${salt.toString('hex')}:${hash.toString('hex')}`;
}

export async function tryAdminPin(desk, pin = ADMIN_PIN) {
  if (!(await desk.page.getByRole('dialog', { name: 'Unlock the kiosk' }).isVisible()))
    await press(desk, 'Staff');
  await desk.page.getByLabel('Administrator’s PIN').fill(pin);
  await press(desk, 'Unlock');
}

export async function startShift(desk) {
  await press(desk, 'Start self-service');
  await press(desk, 'Unlock the key and start');
  await desk.page.getByLabel(/^PIN for/).fill(PIN);
  await press(desk, 'Continue');
  await heading(desk, 'What would you like to sign?');
}

/** Moves the clock by which the main process times idleness, waits and shifts. */
export const passSeconds = ({ app }, seconds) =>
  app.evaluate((_electron, seconds) => {
    const now = Date.now;
    Date.now = () => now() + seconds * 1000;
  }, seconds);

export async function expectRefused(desk, calls) {
  for (const call of calls) {
    const reply = await callMain(desk, ...call.split('.'));
    expect(reply.error?.code, call).toBe('desk-kiosk.locked');
  }
}

export function logOf({ home }) {
  const folder = join(home, 'logs');
  return readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('');
}

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });
