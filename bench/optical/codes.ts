// Four fountain codes behind one interface, for comparing their overhead and CPU time.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { UR, URDecoder, UREncoder } from '@ngraveio/bc-ur';
import * as raptorq from 'raptorq/raptorq.js';
import { Decoder, Encoder } from '../../core/transport/fountain.ts';
import { paperFrame, PeelingDecoder } from './paper.ts';

export const SYMBOL_SIZE = 120;

/** Starts a transfer. The result passes on the stream's symbol at `position`, and returns the payload once it is whole. */
export type Code = (payload: Buffer) => (position: number) => Uint8Array | undefined;

const ours: Code = (payload) => {
  const encoder = new Encoder(payload, SYMBOL_SIZE);
  const decoder = new Decoder(encoder.count, SYMBOL_SIZE);
  return (position) => {
    const index = encoder.count + position;
    decoder.add(index, encoder.symbols(index, 1));
    return decoder.rank === decoder.count ? decoder.source() : undefined;
  };
};

const paper: Code = (payload) => {
  const decoder = new PeelingDecoder(payload.length / SYMBOL_SIZE);
  return (position) => decoder.add(paperFrame(payload, SYMBOL_SIZE, position));
};

const bcUr: Code = (payload) => {
  // Its CBOR wrapping adds up to five bytes, which would otherwise make one fragment more.
  const fragmentSize = SYMBOL_SIZE + 1;
  const decoder = new URDecoder();
  let encoder: UREncoder | undefined;
  let next = 0;
  return (position) => {
    if (!encoder) [encoder, next] = [new UREncoder(UR.fromBuffer(payload), fragmentSize, position), position];
    for (; next < position; next++) encoder.nextPart();
    next++;
    decoder.receivePart(encoder.nextPart());
    return decoder.isComplete() ? decoder.resultUR().decodeCBOR() : undefined;
  };
};

raptorq.initSync(readFileSync(createRequire(import.meta.url).resolve('raptorq/raptorq_bg.wasm')));

const raptorQ: Code = (payload) => {
  // It has no endless stream, so enough repair packets for any trial are made first.
  const packets = raptorq.Encoder.with_defaults(payload, SYMBOL_SIZE).encode(
    40 + (5 * payload.length) / SYMBOL_SIZE,
  );
  const decoder = raptorq.Decoder.with_defaults(BigInt(payload.length), SYMBOL_SIZE);
  return (position) => decoder.decode(packets[position % packets.length] ?? new Uint8Array());
};

export const CODES = { Chirograph: ours, 'paper’s LCG': paper, '@ngraveio/bc-ur': bcUr, raptorq: raptorQ };
