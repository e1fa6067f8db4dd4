// JSON.parse keeps the last of two equal names, where other parsers keep the first, and it reads 1.0 as 1.
// A scan of the text refuses both, and bounds nesting and size before anything is built.
import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { excerpt } from './excerpt.ts';
import { say } from './messages.ts';

const MAX_DEPTH = 16;
const MAX_VALUES = 20_000;
const WHOLE_NUMBER = /^(0|[1-9]\d{0,14})$/;

/** Parses JSON in which no name repeats and every number is a plain whole number. */
export function parseStrictJson(text: string): unknown {
  try {
    const ambiguity = scan(text);
    const value: unknown = JSON.parse(text);
    if (ambiguity) throw new ChirographError(ambiguity);
    return value;
  } catch (error) {
    throw error instanceof SyntaxError ? new ChirographError(say('notJson'), { cause: error }) : error;
  }
}

/** Throws past a bound. Returns the first ambiguity, which counts only if the text turns out to be JSON. */
function scan(text: string): Message | undefined {
  const tokens = /["{}[\]:,]|[-\d][-+.\deE]*/g;
  const open: Set<string>[] = [];
  let ambiguity: Message | undefined;
  let lastString = '';
  let values = 0;
  let steps = 0;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const token = match[0];
    if (token === ',') values++;
    if (values >= MAX_VALUES || ++steps > 8 * MAX_VALUES * MAX_DEPTH) {
      throw new ChirographError(say('tooMany', { limit: MAX_VALUES }));
    }
    if (token === '"') {
      tokens.lastIndex = endOfString(text, tokens.lastIndex);
      lastString = text.slice(match.index, tokens.lastIndex);
    } else if (token === '{' || token === '[') {
      if (open.push(new Set()) > MAX_DEPTH) throw new ChirographError(say('tooDeep', { limit: MAX_DEPTH }));
    } else if (token === '}' || token === ']') {
      open.pop();
    } else if (token === ':') {
      const name = lastString.includes('\\') ? String(JSON.parse(lastString)) : lastString.slice(1, -1);
      lastString = '';
      if (open.at(-1)?.has(name)) ambiguity ??= say('duplicate', { name: excerpt(name.slice(0, 64)) });
      open.at(-1)?.add(name);
    } else if (token !== ',' && !WHOLE_NUMBER.test(token)) {
      ambiguity ??= say('number', { text: token.slice(0, 32) });
    }
  }
  return ambiguity;
}

function endOfString(text: string, from: number): number {
  for (let quote = text.indexOf('"', from); quote !== -1; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return text.length;
}
