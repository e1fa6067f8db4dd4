// What a restart must not make a kiosk forget.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { writeDurably } from '../../archive/durable.ts';
import { ChirographError } from '../../core/text/error.ts';
import { say } from './messages.ts';

const VERSION = 1;

const memorySchema = z.object({
  version: z.int().default(VERSION),
  /** Self-service was started, and no administrator has left it since. */
  selfService: z.boolean().default(false),
  /** The settings asked for a locked desk when they were last read. */
  locks: z.boolean().default(false),
  wrongPins: z.int().default(0),
  /** In milliseconds since 1970. */
  lastWrongAt: z.number().default(0),
  /** The SHA-256 of the machine's settings file, as it was last applied. */
  provisioned: z.string().default(''),
});

type Memory = z.output<typeof memorySchema>;

const pathIn = (home: string) => join(home, 'kiosk.json');
let lastChange: Promise<unknown> = Promise.resolve();

export async function recall(home: string): Promise<Memory> {
  const stored: unknown = await readFile(pathIn(home), 'utf8')
    .then(JSON.parse)
    .catch(() => ({}));
  const memory = memorySchema.safeParse(stored).data ?? memorySchema.parse({});
  if (memory.version > VERSION) throw new ChirographError(say('newerState', { path: pathIn(home) }));
  return memory;
}

export function remember(home: string, changes: Partial<Memory>): Promise<void> {
  const change = lastChange.then(async () =>
    writeDurably(pathIn(home), JSON.stringify({ ...(await recall(home)), ...changes })),
  );
  lastChange = change.catch(() => undefined);
  return change;
}
