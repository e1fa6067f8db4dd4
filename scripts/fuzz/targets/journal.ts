import { ok } from 'node:assert';
import { digestOf } from '../../../archive/disk.ts';
import { emptyHead, isSound, nextLine, readLine, type JournalEvent } from '../../../archive/entry.ts';
import { utf8 } from '../../../core/encoding/bytes.ts';
import { oneOf } from '../target.ts';

const [contract, hash] = ['00112233-4455-6677-8899-aabbccddeeff', digestOf('')];
const head = emptyHead(contract);
const EVENTS: JournalEvent[] = [
  { kind: 'offered', contract },
  {
    kind: 'sealed',
    contract,
    bundle: hash,
    file: { path: `contracts/2026/03/14/00000001-${contract}.pdf`, sha256: hash },
  },
  { kind: 'erased', contract, reason: 'privacy', entries: [{ sequence: 1, hash }] },
  {
    kind: 'checkpoint',
    key: { alg: 'ES256', value: 'AA==:AA==' },
    signed: head,
    counter: 3,
    signature: 'AA==',
  },
];
const lines = EVENTS.map((event) => nextLine(head, '2026-03-14T09:30:00Z', event, hash));
const textOf = (input: Uint8Array) => new TextDecoder().decode(input);

export const target = oneOf(
  {
    seeds: () => lines.map(({ text }) => utf8(text)),
    run(input) {
      const line = readLine(textOf(input));
      ok(!isSound(line) || lines.some(({ text }) => text === line.text), 'A changed line passed as sound.');
    },
  },
  {
    seeds: () => lines.map(({ entry }) => utf8(JSON.stringify({ ...entry, hash: undefined }))),
    run: (input) => readLine(`{"hash":"${digestOf(textOf(input))}","entry":${textOf(input)}}`),
  },
);
