// A relay in memory that does all it can with what it sees. Its choices follow from a seed.
import { setImmediate } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { signRemotely } from '../../bench/relay/ceremony.ts';
import { receiveOver, sendOver } from '../../core/channels/channel.ts';
import { attachmentOf } from '../../core/protocol/bundle.ts';
import { seededRandom, TERMS, testEnvironment } from '../support/ceremony.ts';
import { ceremonyOf, roomAt } from './rig.ts';

const URL = 'wss://relay.invalid/';

/** `odds` gives the chance of each misdeed for each message. All devices are mixed, whatever their room. */
function hostileRelay(seed, odds) {
  const random = seededRandom(`hostile ${seed}`);
  const below = (bound) => Buffer.from(random(4)).readUInt32BE() % bound;
  const done = Object.fromEntries(Object.keys(odds).map((name) => [name, 0]));
  const does = (name) => below(1000) < 1000 * (odds[name] ?? 0) && ++done[name] > 0;
  const devices = new Set();
  const past: Uint8Array[] = [];

  function deliver(device, message) {
    const bytes = message.slice(0, does('cut') ? below(message.length) : undefined);
    if (does('alter')) bytes[2 + below(message.length - 2)] ^= 1 << below(8);
    setTimeout(() => devices.has(device) && device.events.message(bytes), does('reorder') ? below(6000) : 5);
  }

  function forward(from, message) {
    past.push(message);
    for (const device of devices) {
      if ((device !== from || does('reflect')) && !does('drop')) deliver(device, message);
      if (does('replay')) deliver(device, past[below(past.length)]);
      if (does('forge')) deliver(device, Uint8Array.of(below(4), ...random(2 + below(80))));
    }
    if (does('hangUp') && devices.delete(from)) setTimeout(() => from.events.close(1006));
  }

  function dial(_url, events) {
    const device = { events };
    devices.add(device);
    setTimeout(() => devices.has(device) && events.open());
    return {
      send: (message) =>
        message[0] === 1
          ? setTimeout(() => devices.has(device) && events.message(Uint8Array.of(1, 1)))
          : forward(device, message),
      close: () => devices.delete(device),
    };
  }
  return { dial, done };
}

/** Runs the clock until the work ends. It stands still while a signature is checked, so a seed repeats exactly. */
async function runClock(start) {
  let checks = Promise.resolve();
  for (const name of ['importKey', 'verify']) {
    const original = crypto.subtle[name].bind(crypto.subtle);
    vi.spyOn(crypto.subtle, name).mockImplementation(
      (...values) => (checks = checks.then(() => original(...values))),
    );
  }
  let ended = false;
  const work = start().finally(() => (ended = true));
  while (!ended) {
    const settled = checks;
    await settled;
    await setImmediate();
    if (settled === checks) vi.advanceTimersToNextTimer();
  }
  return work;
}

beforeEach(
  () => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] }),
);
afterEach(() => void vi.useRealTimers().restoreAllMocks());

const EVERYTHING = {
  drop: 0.2,
  reorder: 0.3,
  replay: 0.3,
  alter: 0.15,
  cut: 0.05,
  reflect: 0.3,
  forge: 0.1,
  hangUp: 0.03,
};

describe('a hostile relay', () => {
  it.each([1, 2, 3, 4, 5, 6, 7, 8])(
    'only delays two ceremonies whose messages it mixes (seed %i)',
    async (seed) => {
      const { dial, done } = hostileRelay(seed, EVERYTHING);
      const contracts = ['First', 'Second'].map((title) => ({ title, scan: seededRandom(title)(100_000) }));
      const outcomes = await runClock(() =>
        Promise.all(
          contracts.map(({ title, scan }) =>
            signRemotely({
              ...ceremonyOf(3, {
                terms: { ...TERMS, title },
                evidence: [attachmentOf('scan.bin', 'application/octet-stream', scan)],
              }),
              environment: testEnvironment({ seed: title }),
              enter: roomAt(URL, { dial, seed: title }),
            }),
          ),
        ),
      );
      for (const [index, copies] of outcomes.entries()) {
        for (const { record, verdict, files } of copies) {
          expect(verdict.status).toBe('sealed');
          expect(record).toEqual(copies[0].record);
          expect(record.contract.title).toBe(contracts[index].title);
          expect(Buffer.compare(files.get(record.contract.evidence[0].sha256), contracts[index].scan)).toBe(
            0,
          );
        }
      }
      expect(Object.keys(done).filter((name) => done[name] === 0)).toEqual([]);
    },
  );

  // No signature is involved below, so it is the channel alone that must hold.
  async function heardWithin(minutes, odds, listener) {
    const { dial } = hostileRelay(1, odds);
    const [ours, theirs] = [roomAt(URL, { dial }), roomAt(URL, { dial, seed: 'another room' })];
    const host = ours('host');
    sendOver(host, { payload: Uint8Array.of(1, 2, 3), session: 7 });
    const giveUp = new AbortController();
    const onRefusal = vi.fn();
    const heard = receiveOver(listener({ host, ours, theirs }), { signal: giveUp.signal, onRefusal });
    await vi.advanceTimersByTimeAsync(minutes * 60_000);
    giveUp.abort();
    expect(onRefusal).not.toHaveBeenCalled();
    return { payload: (await heard)?.payload, received: host.status.sent.received };
  }

  it('is no obstacle while it behaves', async () => {
    expect(await heardWithin(1, {}, ({ ours }) => ours('guest'))).toEqual({
      payload: Uint8Array.of(1, 2, 3),
      received: 1,
    });
  });

  it.each([
    ['alters every message', { alter: 1 }, ({ ours }) => ours('guest')],
    ['drops every message', { drop: 1 }, ({ ours }) => ours('guest')],
    ['sends a device its own messages', { reflect: 1 }, ({ host }) => host],
    ['sends it those of another room', { replay: 1 }, ({ theirs }) => theirs('guest')],
  ])('gets nothing accepted or acknowledged when it %s', async (_name, odds, listener) => {
    expect(await heardWithin(5, odds, listener)).toEqual({ payload: undefined, received: 0 });
  });

  it('is dialled again when it keeps a socket open and says nothing', async () => {
    const dial = vi.fn((_url, events) => (setTimeout(() => events.open()), { send() {}, close() {} }));
    const room = roomAt(URL, { dial })('guest');
    await vi.advanceTimersByTimeAsync(20_000);
    expect(room.status.presence.state).toBe('unreachable');
    expect(dial).toHaveBeenCalledTimes(2);
  });
});
