import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { callMain, heading, press, sees } from '../support/desk-steps.ts';
import { launchDesk } from '../support/desk.ts';
import { adminPinHash, eventually, expectRefused } from './steps.ts';

test('a kiosk whose settings can no longer be read starts locked, and goes on once they are mended', async () => {
  const first = await launchDesk({ settings: { adminPin: adminPinHash(), kiosk: { enabled: true } } });
  await heading(first, 'Ready to sign');
  await eventually(() => readFileSync(join(first.home, 'kiosk.json'), 'utf8')).toContain('"locks":true');
  await first.close();
  const path = join(first.home, 'settings.json');
  const sound = readFileSync(path, 'utf8');
  writeFileSync(path, sound.slice(0, -1));

  const desk = await launchDesk({ home: first.home });
  await sees(desk, 'not valid JSON');
  expect((await callMain(desk, 'kiosk', 'view')).value.mode).toBe('locked');
  await expectRefused(desk, ['trust.list', 'templates.save']);
  writeFileSync(path, sound);
  await press(desk, 'Try again');
  await heading(desk, 'Ready to sign');
  await expectRefused(desk, ['trust.list']);
});
