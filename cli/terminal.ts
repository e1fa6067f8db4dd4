// All output goes through here, so text from a file cannot carry escape sequences to a terminal.
import { reveal } from '../core/text/hidden.ts';

/** 0: done, or verified. 1: checked, and not so. 2: an unreadable file or a wrong call. */
export const EXIT = { ok: 0, failed: 1, unusable: 2 } as const;

export function print(text = ''): void {
  process.stdout.write(`${reveal(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${reveal(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${terminalSafeJson(JSON.stringify(value))}\n`);
}

/** The same JSON, with the controls and direction marks that JSON allows in strings written as escapes. */
export function terminalSafeJson(json: string): string {
  return json.replace(
    /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
