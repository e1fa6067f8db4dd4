// The relay: forwards sealed messages within rooms and signs the time. It stores and logs nothing of either.
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { WebSocketServer } from 'ws';
import { CLOSED, MESSAGE_BYTES, SUBPROTOCOL } from '../../core/channels/relay/wire.ts';
import { networkOf } from './address.ts';
import { serveClient } from './client.ts';
import { DEFAULT_LIMITS, type RelayLimits } from './limits.ts';
import { say } from './messages.ts';
import { Rooms } from './rooms.ts';
import type { TimeKey } from './time-key.ts';

const HANDSHAKE_MS = 10_000;
const BACKLOG_BYTES = 128_000_000;
/** Each piece of an unfinished message can pin the whole buffer that it was read into. */
const PIECES = { maxFragments: 16, maxBufferedChunks: 512 };

export interface RelayOptions {
  readonly host?: string;
  readonly port?: number;
  readonly limits?: Partial<RelayLimits>;
  readonly timeKey?: TimeKey;
  readonly tls?: { readonly cert: Buffer; readonly key: Buffer };
}

export interface Relay {
  readonly url: string;
  close(): Promise<void>;
}

export async function startRelay({
  host = '127.0.0.1',
  port = 0,
  timeKey,
  tls,
  ...options
}: RelayOptions = {}): Promise<Relay> {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const service = {
    rooms: new Rooms(limits),
    timeKey,
    bytesPerSecond: limits.kilobytesPerSecond * 1000,
    backlog: { room: BACKLOG_BYTES },
  };
  const timeouts = {
    headersTimeout: HANDSHAKE_MS,
    requestTimeout: HANDSHAKE_MS,
    connectionsCheckingInterval: 5000,
  };
  const server = tls
    ? createTlsServer({ ...timeouts, ...tls, handshakeTimeout: HANDSHAKE_MS }, explainSelf)
    : createServer(timeouts, explainSelf);
  server.maxConnections = limits.rooms * 4 + limits.seats;
  server.on('connection', limitByAddress(limits.perAddress));

  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: MESSAGE_BYTES,
    ...PIECES,
    handleProtocols: (offered) => offered.has(SUBPROTOCOL) && SUBPROTOCOL,
  });
  server.on('upgrade', (request, stream, head) =>
    sockets.handleUpgrade(request, stream, head, (socket) => {
      serveClient(socket, service);
      if (socket.protocol !== SUBPROTOCOL) socket.close(CLOSED.protocol);
    }),
  );

  await once(server.listen({ host, port, backlog: 2048 }), 'listening');
  const bound = server.address() as AddressInfo;
  return {
    url: `${tls ? 'wss' : 'ws'}://${host.includes(':') ? `[${host}]` : host}:${bound.port}/`,
    async close() {
      const closed = once(server.close(), 'close');
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await closed;
    },
  };
}

/** For whoever opens the address in a browser, and for a load balancer's health check. */
const explainSelf: RequestListener = (_request, response) => {
  response.writeHead(200, { 'content-type': 'text/plain; charset=utf-8', connection: 'close' });
  response.end(`${say('page').text}\n`);
};

function limitByAddress(most: number): (socket: Socket) => void {
  const counts = new Map<string, number>();
  return (socket) => {
    const address = networkOf(socket.remoteAddress);
    const count = counts.get(address) ?? 0;
    if (count >= most) return void socket.destroy();
    counts.set(address, count + 1);
    socket.on('close', () => {
      const left = (counts.get(address) ?? 1) - 1;
      if (left === 0) counts.delete(address);
      else counts.set(address, left);
    });
  };
}
