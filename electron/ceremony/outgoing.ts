import type { Outgoing } from '../../core/desk/ceremony.ts';
import { recordFiles, type Bundle } from '../../core/protocol/bundle.ts';
import { answerTurn, declineTurn } from '../../core/protocol/counterparty.ts';
import { offerTurn, receiptTurn } from '../../core/protocol/initiator.ts';
import type { FileRef } from '../../core/protocol/record.ts';
import { encodeTurn, sessionOfTurn, type Turn } from '../../core/protocol/turn.ts';
import { at } from './state.ts';

/** Each file in a turn stands behind its 32-bit length. */
const LENGTH_BYTES = 4;

const TURNS = { 'awaiting-receipt': answerTurn, declining: declineTurn, saved: receiptTurn };

/** The turn that this step gives the other side. */
export function outgoing(byteLimit: number): Outgoing {
  const { step, checked } = at('awaiting-answer', 'awaiting-receipt', 'declining', 'saved');
  if (step !== 'awaiting-answer') return packed(TURNS[step](checked), []);
  const leftOut = filesPast(byteLimit, checked);
  const send = (file: FileRef) => !leftOut.some(({ sha256 }) => sha256 === file.sha256);
  return packed(offerTurn(checked, send), leftOut);
}

/** The document comes first, so it is the last to be left out for another file's sake. */
function filesPast(byteLimit: number, bundle: Bundle): FileRef[] {
  let room = byteLimit - encodeTurn(offerTurn(bundle, () => false)).length;
  return recordFiles(bundle.record).filter(({ size }) => {
    const fits = size + LENGTH_BYTES <= room;
    if (fits) room -= size + LENGTH_BYTES;
    return !fits;
  });
}

function packed(turn: Turn, leftOut: readonly FileRef[]): Outgoing {
  return {
    payload: encodeTurn(turn),
    session: sessionOfTurn(turn),
    leftOut: leftOut.map(({ name }) => name),
  };
}
