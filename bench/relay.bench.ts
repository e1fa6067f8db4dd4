// 500 whole ceremonies at once through one relay on loopback: offer, answer, seal and receipt, all verified.
import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once, setMaxListeners } from 'node:events';
import { EMPTY_TRUST } from '../core/attestation/trust-store.ts';
import type { Side } from '../core/channels/relay/cipher.ts';
import { RelayRoom } from '../core/channels/relay/room.ts';
import { KEY_BYTES } from '../core/channels/relay/wire.ts';
import { named } from '../core/protocol/identity.ts';
import type { Checked, Party } from '../core/protocol/signing.ts';
import { webCryptoKey } from '../core/protocol/software-key.ts';
import { dialRelay } from '../native/relay/dial.ts';
import { signRemotely } from './relay/ceremony.ts';
import type { Usage } from './relay/server-process.ts';

const CEREMONIES = 500;
const DEADLINE_MS = 200_000;

const random = (length: number) => new Uint8Array(randomBytes(length));
const environment = { trust: EMPTY_TRUST, random, now: () => new Date() };

const server = fork(new URL('relay/server-process.ts', import.meta.url));
const usage = async () => ((await once(server, 'message')) as [Usage])[0];
const idle = await usage();
const [initiator, visitor] = await Promise.all([party('Front desk', 'desk'), party('Visitor', 'phone')]);

// Every device takes its seat before any ceremony starts, so that all of them are under way together.
const seats = await Promise.all(Array.from({ length: CEREMONIES }, takeSeats));
const signal = AbortSignal.timeout(DEADLINE_MS);
setMaxListeners(2 * CEREMONIES, signal);
const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
const outcomes = await Promise.allSettled(
  seats.map((rooms, number) =>
    signRemotely({
      draft: draft(number),
      initiator,
      others: [visitor],
      environment,
      signal,
      enter: (side) => rooms[side],
    }),
  ),
);
const seconds = (performance.now() - started) / 1000;
const { user, system } = process.cpuUsage(cpuBefore);
server.send('report');
const loaded = await usage();
server.disconnect();

const sealed = outcomes.filter(
  (outcome, number) => outcome.status === 'fulfilled' && agree(outcome.value, number),
).length;
const [relayCpu, signersCpu] = [loaded.cpuSeconds - idle.cpuSeconds, (user + system) / 1e6];
console.log(
  `${sealed} of ${CEREMONIES} sealed alike on both sides, in ${seconds.toFixed(1)} s: ${sealed === CEREMONIES ? 'met' : 'MISSED'}`,
);
console.log(
  `Relay CPU, connecting included: ${relayCpu.toFixed(2)} s, ${((100 * relayCpu) / signersCpu).toFixed(0)} % of the signers' ${signersCpu.toFixed(1)} s`,
);
console.log(
  `Relay peak memory: ${idle.rssMegabytes.toFixed(0)} MB idle, ${loaded.rssMegabytes.toFixed(0)} MB with ${2 * CEREMONIES} sockets`,
);
if (sealed < CEREMONIES) process.exitCode = 1;

async function party(name: string, device: Party['device']): Promise<Party> {
  const pair = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign']);
  return { key: await webCryptoKey(pair), identity: named(name), device };
}

async function takeSeats(): Promise<Record<Side, RelayRoom>> {
  const key = random(KEY_BYTES);
  const seat = (side: Side) =>
    new Promise<RelayRoom>((resolve) => {
      const room: RelayRoom = new RelayRoom({
        dial: dialRelay,
        relayUrl: idle.url,
        key,
        side,
        random,
        onStatus: ({ presence }) => presence.state === 'joined' && resolve(room),
      });
    });
  return { host: await seat('host'), guest: await seat('guest') };
}

function draft(number: number) {
  const blank = { type: '', category: '', amount: '', currency: '', jurisdiction: '', language: 'en' };
  return {
    practice: true,
    terms: { ...blank, title: `Contract ${number}`, details: randomBytes(1500).toString('base64') },
  };
}

function agree([ours, theirs]: Checked[], number: number): boolean {
  return (
    theirs?.verdict.status === 'sealed' &&
    theirs.record.contract.title === `Contract ${number}` &&
    JSON.stringify(theirs.record) === JSON.stringify(ours?.record)
  );
}
