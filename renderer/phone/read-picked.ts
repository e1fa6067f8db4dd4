import { ChirographError } from '../../core/text/error.ts';
import { say } from './messages.ts';

/** Refuses a file past `limit` before reading it. */
export async function readPicked(file: File, limit: number): Promise<Uint8Array> {
  if (file.size > limit) throw new ChirographError(say('fileTooLarge', { name: file.name }));
  return new Uint8Array(await file.arrayBuffer());
}
