import { ChirographError } from '../../core/text/error.ts';
import { say } from './messages.ts';

/** A chosen file's bytes. One past the limit is refused before it is read. */
export async function readPicked(file: File, limit: number): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size > limit) {
    throw new ChirographError(say('fileTooLarge', { name: file.name, megabytes: Math.ceil(limit / 1e6) }));
  }
  return new Uint8Array(await file.arrayBuffer());
}
