// Asks an RFC 3161 authority over HTTP (section 3.4). The reply is signed, so the transport need not be trusted.
import { randomBytes } from 'node:crypto';
import { withAnnexItem } from '../core/attestation/annex.ts';
import { say } from '../core/attestation/timestamp/messages.ts';
import { timestampItem, timestampRequest } from '../core/attestation/timestamp/request.ts';
import { concat, unshared } from '../core/encoding/bytes.ts';
import { LIMITS } from '../core/protocol/limits.ts';
import type { SignedRecord } from '../core/protocol/record.ts';
import { ChirographError, explain } from '../core/text/error.ts';
import type { Message } from '../core/text/message.ts';

/** A visitor is waiting at the desk. */
const DEFAULT_TIMEOUT_MS = 5000;

/** The record with a timestamp in its annex. It never throws: on failure the record is unchanged. */
export async function tryTimestamp(
  record: SignedRecord,
  url: string,
  { timeoutMs = DEFAULT_TIMEOUT_MS } = {},
): Promise<{ record: SignedRecord; problem: Message | null }> {
  // Not AbortSignal.timeout, whose timer would let the process end in silence when a server just hangs up.
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), timeoutMs);
  try {
    const { request, nonce } = timestampRequest(record, randomBytes);
    const reply = await post(addressOf(url), request, deadline.signal);
    return { record: withAnnexItem(record, await timestampItem(record, reply, nonce)), problem: null };
  } catch (error) {
    return { record, problem: say('notAdded', { cause: explain(error) }) };
  } finally {
    clearTimeout(timer);
  }
}

function addressOf(url: string): URL {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (address?.protocol !== 'https:' && address?.protocol !== 'http:')
    throw new ChirographError(say('badAddress'));
  return address;
}

async function post(address: URL, request: Uint8Array, signal: AbortSignal): Promise<Uint8Array> {
  const { host, origin, pathname, search, username, password } = address;
  try {
    const headers = new Headers({ 'content-type': 'application/timestamp-query' });
    // Paid authorities take a user and password, which fetch refuses to find in an address.
    const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
    if (username) headers.set('authorization', `Basic ${login}`);
    // A redirect is not followed: only the address that the operator gave may be contacted.
    const response = await fetch(origin + pathname + search, {
      method: 'POST',
      headers,
      body: unshared(request),
      signal,
      redirect: 'manual',
    });
    if (response.ok) return await boundedBody(response);
    await response.body?.cancel();
    throw new ChirographError(say('httpError', { host, status: response.status }));
  } catch (error) {
    if (error instanceof ChirographError) throw error;
    const { code, message } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
    throw new ChirographError(
      signal.aborted ? say('slow', { host }) : say('unreachable', { host, cause: code ?? message }),
      { cause: error },
    );
  }
}

async function boundedBody({ body }: Response): Promise<Uint8Array> {
  let bytes: Uint8Array = new Uint8Array();
  for await (const chunk of body ?? []) {
    bytes = concat(bytes, chunk as Uint8Array);
    if (bytes.length > LIMITS.token) throw new ChirographError(say('notReply'));
  }
  return bytes;
}
