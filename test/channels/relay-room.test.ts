import { describe, expect, it, vi } from 'vitest';
import { signRemotely } from '../../bench/relay/ceremony.ts';
import { startRelay } from '../../cli/relay/server.ts';
import { receiveOver, sendOver } from '../../core/channels/channel.ts';
import { relayTime } from '../../core/channels/relay/time.ts';
import { sessionOf } from '../../core/protocol/turn.ts';
import { deviceTime } from '../../core/protocol/time.ts';
import { dialRelay } from '../../native/relay/dial.ts';
import { seededRandom } from '../support/ceremony.ts';
import { ceremonyOf, PATIENT, roomAt, testRelay } from './rig.ts';

const parcel = (size, session = 7) => ({ payload: seededRandom(size)(size), session });
const same = (got, sent) => got?.session === sent.session && Buffer.compare(got.payload, sent.payload) === 0;

describe('a room on a real relay', () => {
  it('gives each of four signers the same sealed record', async () => {
    const copies = await signRemotely({ ...ceremonyOf(4), enter: roomAt((await testRelay()).url) });
    expect(copies.map(({ verdict }) => verdict.status)).toEqual(Array(4).fill('sealed'));
    for (const { record } of copies) expect(record).toEqual(copies[0].record);
  });

  it('shows the relay no contract id, session, name or term', async () => {
    const { url } = await testRelay();
    const seen: Uint8Array[] = [];
    const dial = (to, events) => {
      const socket = dialRelay(to, events);
      return { ...socket, send: (message) => (seen.push(message), socket.send(message)) };
    };
    const now = () => new Date();
    const signingTime = (nonce) => relayTime(dial, url, nonce, deviceTime(now()));
    const ceremony = ceremonyOf(2);
    const environment = { ...ceremony.environment, now, signingTime };
    const [{ record }] = await signRemotely({ ...ceremony, environment, enter: roomAt(url, { dial }) });

    const { id } = record.contract;
    const session = Buffer.from(sessionOf(id, 'offer', 1).toString(16).padStart(8, '0'), 'hex');
    const traffic = Buffer.concat(seen);
    expect(traffic.length).toBeGreaterThan(1500);
    for (const secret of [id, Buffer.from(id.replaceAll('-', ''), 'hex'), session, 'Visitor', 'bicycle']) {
      expect(traffic.includes(secret)).toBe(false);
    }
  });

  it('carries more than the optical limit, across a restart of the relay', async () => {
    const limits = { kilobytesPerSecond: 100_000 };
    const first = await startRelay({ limits });
    const enter = roomAt(first.url);
    const [host, guest, sent] = [enter('host'), enter('guest'), parcel(9_000_000)];
    sendOver(host, sent);
    let restarted;
    const shares: number[] = [];
    const got = await receiveOver(guest, {
      onProgress({ received, total }) {
        shares.push(received / total);
        if (received > total / 2)
          restarted ??= first
            .close()
            .then(() => testRelay({ limits, port: Number(new URL(first.url).port) }));
      },
    });
    await restarted;
    expect(same(got, sent)).toBe(true);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    await vi.waitFor(() => expect(host.status.sent).toEqual({ session: 7, received: 1 }), PATIENT);
  });

  it('keeps an answer for a host that is not yet listening, after its signer has left', async () => {
    const enter = roomAt((await testRelay()).url);
    const [host, guest, sent] = [enter('host'), enter('guest'), parcel(2000)];
    sendOver(guest, sent);
    await vi.waitFor(() => expect(guest.status.sent.received).toBe(1), PATIENT);
    guest.close();
    expect(same(await receiveOver(host, { session: 7 }), sent)).toBe(true);
  });

  it('hands a turn over once, and again only when asked to', async () => {
    const enter = roomAt((await testRelay()).url);
    const [host, guest, first, second] = [enter('host'), enter('guest'), parcel(100), parcel(200)];
    sendOver(host, first);
    await receiveOver(guest);
    const next = receiveOver(guest);
    sendOver(host, second);
    expect(same(await next, second)).toBe(true);
    guest.refetch();
    expect(same(await receiveOver(guest), second)).toBe(true);
  });

  it('says why it has no seat, and returns to a room that expired when asked', async () => {
    const full = roomAt((await testRelay({ limits: { seats: 2 } })).url);
    const states = (rooms) => rooms.map((room) => room.status.presence.state).toSorted();
    const three = [full('host'), full('guest'), full('guest')];
    await vi.waitFor(() => expect(states(three)).toEqual(['joined', 'joined', 'roomFull']), PATIENT);

    const dial = vi.fn(dialRelay);
    const brief = roomAt((await testRelay({ limits: { roomMinutes: 0.002 } })).url, { dial })('host');
    await vi.waitFor(() => expect(states([brief])).toEqual(['expired']), PATIENT);
    expect(dial).toHaveBeenCalledTimes(1);
    brief.reconnect();
    expect(dial).toHaveBeenCalledTimes(2);
  });
});
