import pg from 'pg';
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { codeOf } from '../disk.ts';
import { VERSION } from '../stored-json.ts';
import type { Address } from './address.ts';
import { say } from './messages.ts';

const CONNECT_MS = 15_000;
const QUERY_MS = 300_000;

/** Runs one statement, and gives its rows. Numbers of type `bigint` come as text. */
export type Sql = <Row = never>(text: string, ...values: unknown[]) => Promise<Row[]>;

/** A transaction that the step leaves open ends with the connection, and is rolled back. */
export async function withDatabase<T>(address: Address, step: (sql: Sql) => Promise<T>): Promise<T> {
  const worded = (cause: unknown) => new ChirographError(whyFailed(cause, address.shown), { cause });
  let client: pg.Client | undefined;
  try {
    const timeouts = { connectionTimeoutMillis: CONNECT_MS, query_timeout: QUERY_MS };
    client = new pg.Client({ connectionString: address.url, keepAlive: true, ...timeouts });
    // A connection lost between statements fails the next one, and must not end the process.
    await client.on('error', () => {}).connect();
  } catch (cause) {
    await client?.end().catch(() => {});
    throw worded(cause);
  }
  const connected = client;
  try {
    return await step(async <Row>(text: string, ...values: unknown[]) => {
      const result = await connected
        .query(text, values)
        .catch((cause: unknown) => Promise.reject(worded(cause)));
      return (result.rows ?? []) as Row[];
    });
  } finally {
    await connected.end().catch(() => {});
  }
}

/** The same, on a database that has been set up, in a version that we know. */
export function withCentral<T>(address: Address, step: (sql: Sql) => Promise<T>): Promise<T> {
  return withDatabase(address, async (sql) => {
    await checkVersion(sql, address);
    return step(sql);
  });
}

export async function checkVersion(sql: Sql, address: Address): Promise<void> {
  const [format] = await sql<{ version: number }>('SELECT version FROM chirograph.format');
  if ((format?.version ?? 0) > VERSION) throw new ChirographError(say('newer', { address: address.shown }));
}

/** The codes are PostgreSQL's SQLSTATE classes. */
function whyFailed(error: unknown, address: string): Message {
  const code = codeOf(error);
  const cause = (error instanceof Error && error.message) || code;
  if (code.startsWith('28') || cause.startsWith('SASL')) return say('refused', { address });
  if (code === '42501') return say('notAllowed', { address });
  if (code === '42P01' || code === '3F000') return say('notSetUp', { address });
  const answered = error instanceof pg.DatabaseError && !/^(57P|08)/.test(code);
  return say(answered ? 'failed' : 'unreachable', { address, cause });
}
