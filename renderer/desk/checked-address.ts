import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';

/** A typed address in its one form, or what is wrong with it. An empty field is not yet an error. */
export function checkedAddress(check: (typed: string) => string, typed: string): [string?, Message?] {
  try {
    return typed.trim() === '' ? [] : [check(typed)];
  } catch (error) {
    return [undefined, explain(error)];
  }
}
