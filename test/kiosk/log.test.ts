import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { log } from '../../electron/log.ts';
import { scratchFolder } from '../support/cli.ts';
import { logOf } from './steps.ts';

test('the log keeps five files of a megabyte, and drops the oldest', () => {
  const home = scratchFolder();
  const at = (name) => join(home, 'logs', name);
  mkdirSync(at(''));
  for (let round = 1; round <= 7; round++) {
    writeFileSync(at('desk.log'), String(round).repeat(1_000_000));
    log(home, 'start');
  }
  const names = ['desk.1.log', 'desk.2.log', 'desk.3.log', 'desk.4.log', 'desk.log'];
  expect(readdirSync(at('')).sort()).toEqual(names);
  expect(names.map((name) => readFileSync(at(name), 'utf8')[0]).join('')).toBe('7654{');
});

test('text in the place of a code is left out, and a log that cannot be written stops nothing', () => {
  const home = scratchFolder();
  for (const text of ['Sale of a bicycle', 'buyer@example.org', '/home/visitor/loan.pdf', '0871234567']) {
    log(home, 'failure', text);
  }
  expect(logOf({ home })).toMatch(/^(\{"at":"[\d:.TZ-]+","event":"failure"\}\n){4}$/);
  expect(() => log(join(home, 'logs/desk.log'), 'start')).not.toThrow();
});
