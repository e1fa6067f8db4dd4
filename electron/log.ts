// The desk's log. A line is a time, an event and a code, and has no place for anything that a person typed.
import { appendFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';

const FILE_BYTES = 1_000_000;
const FILES = 5;
const CODE = /^[a-z][\w.-]{0,79}$/i;

export type LogEvent =
  | 'start'
  | 'quit'
  | 'restart'
  | 'mode'
  | 'step'
  | 'call-failed'
  | 'failure'
  | 'page-crashed'
  | 'dialog-refused'
  | 'idle-cleared'
  | 'shift-ended'
  | 'provisioned';

/** `code` is a name from the program, such as a message's code. It never throws: a full disk must not stop a step. */
export function log(home: string, event: LogEvent, code = ''): void {
  const line = { at: new Date().toISOString(), event, code: CODE.test(code) ? code : undefined };
  const path = (age: number) => join(home, 'logs', age === 0 ? 'desk.log' : `desk.${age}.log`);
  try {
    mkdirSync(join(home, 'logs'), { recursive: true, mode: 0o700 });
    if ((statSync(path(0), { throwIfNoEntry: false })?.size ?? 0) >= FILE_BYTES) {
      for (let age = FILES - 1; age > 0; age--)
        if (existsSync(path(age - 1))) renameSync(path(age - 1), path(age));
    }
    appendFileSync(path(0), `${JSON.stringify(line)}\n`, { mode: 0o600 });
  } catch {
    // There is nowhere left to say so.
  }
}
