import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shippedFonts } from '../../archive/shipped-fonts.ts';
import {
  parcelToFile,
  payloadFromFile,
  turnFileName,
  turnFromFile,
  turnToFile,
} from '../../core/channels/file.ts';
import { renderCarrier } from '../../core/pdf/carrier.ts';
import { answerTurn, declineTurn } from '../../core/protocol/counterparty.ts';
import { offerTurn, receiptTurn } from '../../core/protocol/initiator.ts';
import { encodeTurn } from '../../core/protocol/turn.ts';
import { encodeFrame } from '../../core/transport/frame.ts';
import { Receiver } from '../../core/transport/receiver.ts';
import { runCeremony, seededRandom, softwareParty } from '../support/ceremony.ts';

const parties = [softwareParty('Desk', 'desk'), softwareParty('Buyer'), softwareParty('Witness')];
const { stages, sealed } = await runCeremony({ parties });
const turns = [
  offerTurn(stages[0]),
  answerTurn(stages[1]),
  offerTurn(stages[1]),
  declineTurn(stages[1]),
  receiptTurn(sealed),
];
const file = turnToFile(turns[0]);
const refusal = (bytes) =>
  turnFromFile(new Uint8Array(bytes)).then(
    () => 'accepted',
    ({ code }) => code,
  );

describe('a turn’s file', () => {
  it.each(turns)('carries the $type, plain and inside a PDF', async (turn) => {
    expect(await turnFromFile(turnToFile(turn))).toEqual(turn);
    expect(await turnFromFile(await renderCarrier(encodeTurn(turn), { fonts: shippedFonts }))).toEqual(turn);
  });

  it('has a name of its own for each step', () => {
    const names = turns.map((turn) =>
      turnFileName(turn).replace(sealed.record.contract.id.slice(0, 8), 'ID'),
    );
    expect(names).toEqual(
      ['offer-ID', 'answer-ID', 'offer-ID-3', 'decline-ID-3', 'receipt-ID'].map(
        (name) => `${name}.chirograph`,
      ),
    );
  });

  it('is laid out as documented, around the frames of every other channel', () => {
    const bytes = Buffer.from(file);
    expect(bytes.toString('latin1', 0, 16)).toBe('\x89CHIROGRAPH\r\n\x1a\n\x01');
    expect(bytes.readUInt16BE(16)).toBe(bytes.length - 18);
    expect(new Receiver().push(file.subarray(18))).toMatchObject({
      kind: 'whole',
      payload: encodeTurn(turns[0]),
    });
  });

  it('carries more than the optical limit', async () => {
    const payload = seededRandom('large')(9_000_000);
    expect(Buffer.compare(await payloadFromFile(parcelToFile({ payload, session: 1 })), payload)).toBe(0);
  });

  it('is refused with any bit changed, or any end cut off', async () => {
    const position = fc.nat(file.length - 1);
    await fc.assert(
      fc.asyncProperty(position, fc.nat(7), async (at, bit) => {
        expect(await refusal(file.with(at, file[at] ^ (1 << bit)))).toMatch(/^channels\./);
        expect(await refusal(file.subarray(0, at))).toMatch(/^channels\./);
      }),
    );
  });

  it.each([
    ['empty', [], 'emptyFile'],
    ['some other file', Buffer.from('Dear customer,'), 'notTurnFile'],
    ['newer', file.with(15, 2), 'newerFile'],
    [
      'sent as text',
      Buffer.from(Buffer.from(file).toString('latin1').replaceAll('\r\n', '\n'), 'latin1'),
      'damagedFile',
    ],
    ['saved by an editor', Buffer.from(Buffer.from(file).toString()), 'damagedFile'],
  ])('names the cause when it is %s', async (_name, bytes, code) => {
    expect(await refusal(bytes)).toBe(`channels.${code}`);
  });

  it('is given up once it has held more symbols than any turn', async () => {
    const symbols = new Uint8Array(64_000);
    const frame = encodeFrame({ session: 7, tag: 1, length: 100_000, symbolSize: 16, first: 0, symbols });
    const padding = Array(40).fill(Buffer.concat([Buffer.of(frame.length >> 8, frame.length), frame]));
    const padded = Buffer.concat([file.subarray(0, 16), ...padding, file.subarray(16)]);
    expect(await refusal(padded)).toBe('channels.damagedFile');
  });

  it('is read as the attachment that was saved out of a carrier PDF', async () => {
    expect(await turnFromFile(encodeTurn(turns[0]))).toEqual(turns[0]);
  });

  it('is read despite a line end added after it', async () => {
    expect(await turnFromFile(new Uint8Array([...file, 13, 10]))).toEqual(turns[0]);
  });
});
