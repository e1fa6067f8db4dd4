// An open ceremony on disk: one line of JSON, then the record and its files as an offer turn carries them.
import { z } from 'zod';
import { withFiles, type Bundle } from '../core/protocol/bundle.ts';
import { decodeTurn, encodeTurn } from '../core/protocol/turn.ts';
import { ChirographError } from '../core/text/error.ts';
import { say } from './messages.ts';
import { parseStored, VERSION } from './stored-json.ts';

export interface OpenCeremony {
  /** Not verified: it has been on disk. */
  readonly bundle: Bundle;
  /** Whatever JSON the caller kept with it. */
  readonly state: unknown;
}

const headerSchema = z.object({ version: z.literal(VERSION), state: z.unknown() });

export function writeCeremony({ record, files }: Bundle, state: unknown = null): Uint8Array {
  const turn = encodeTurn({ type: 'offer', record, contents: [...files.values()] });
  return Buffer.concat([Buffer.from(`${JSON.stringify({ version: VERSION, state })}\n`), turn]);
}

export function readCeremony(bytes: Buffer, path: string): OpenCeremony {
  const end = bytes.indexOf('\n');
  const header = parseStored(headerSchema, bytes.subarray(0, end), path);
  try {
    const turn = decodeTurn(new Uint8Array(bytes.subarray(end + 1)));
    if (!header || turn.type !== 'offer') throw new RangeError('not an open ceremony');
    return {
      bundle: withFiles({ record: turn.record, files: new Map() }, turn.contents),
      state: header.state,
    };
  } catch (cause) {
    throw new ChirographError(say('damagedCeremony', { path }), { cause });
  }
}
