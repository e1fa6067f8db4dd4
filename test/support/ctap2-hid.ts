// CTAPHID (CTAP 2.1, section 11.2) on a socket, framed as hidraw frames it.
import { randomBytes } from 'node:crypto';

const COMMAND = { init: 0x86, cbor: 0x90, cancel: 0x91, keepalive: 0xbb, error: 0xbf };
const REPORT = 64;
const CAPABILITIES = 0x04 | 0x08; // CBOR, and no U2F.
const WAITING_FOR_USER = 2;

/** `handle(request, signal)` resolves with a status byte and its CBOR. The signal is the host's cancel. */
export function serveHid(socket, handle) {
  let unread = Buffer.alloc(0);
  let message;
  let running;

  function send(channel, command, payload) {
    const length = Buffer.of(payload.length >> 8, payload.length & 255);
    const reports = [Buffer.concat([channel, Buffer.of(command), length, payload.subarray(0, 57)], REPORT)];
    for (let at = 57, sequence = 0; at < payload.length; at += 59) {
      reports.push(Buffer.concat([channel, Buffer.of(sequence++), payload.subarray(at, at + 59)], REPORT));
    }
    socket.write(Buffer.concat(reports));
  }

  async function answer({ channel, command, payload }) {
    if (command === COMMAND.cancel) return running?.abort();
    if (command === COMMAND.init) {
      return send(
        channel,
        command,
        Buffer.concat([payload, randomBytes(4), Buffer.of(2, 1, 0, 0, CAPABILITIES)]),
      );
    }
    if (command !== COMMAND.cbor) return send(channel, COMMAND.error, Buffer.of(1));
    running = new AbortController();
    const keepalive = setInterval(() => send(channel, COMMAND.keepalive, Buffer.of(WAITING_FOR_USER)), 100);
    send(channel, command, await handle(payload, running.signal).finally(() => clearInterval(keepalive)));
  }

  socket.on('error', () => {});
  socket.on('close', () => running?.abort());
  socket.on('data', (chunk) => {
    // Each report from the host follows a report number.
    for (
      unread = Buffer.concat([unread, chunk]);
      unread.length > REPORT;
      unread = unread.subarray(REPORT + 1)
    ) {
      const report = unread.subarray(1, REPORT + 1);
      if (report[4] & 0x80) {
        const [channel, command, length] = [report.subarray(0, 4), report[4], report.readUInt16BE(5)];
        message = { channel, command, length, payload: report.subarray(7) };
      } else if (message) {
        message.payload = Buffer.concat([message.payload, report.subarray(5)]);
      }
      if (message && message.payload.length >= message.length) {
        answer({ ...message, payload: message.payload.subarray(0, message.length) });
        message = undefined;
      }
    }
  });
}
