import type { Field } from '../../../core/protocol/field.ts';
import { explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { identityWords as say } from './messages.ts';

/** Why a record would refuse this text. Its own declaration decides, so a form cannot accept what signing would not. */
export function refusalOf(field: Field<string>, text: string): Message | undefined {
  try {
    field.parse(text, '');
    return undefined;
  } catch (error) {
    return say(explain(error).code === 'record.tooLong' ? 'tooLong' : 'badCharacter');
  }
}
