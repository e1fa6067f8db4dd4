// A visitor played by the protocol core, for tests of the desk alone. What it shows reaches the desk by camera.
import { randomBytes } from 'node:crypto';
import { answerOffer, answerTurn, checkOffer } from '../../core/protocol/counterparty.ts';
import { decodeTurn, encodeTurn, sessionOfTurn } from '../../core/protocol/turn.ts';
import { CodeStream, paint } from '../../core/transport/optical/stream.ts';
import { softwareParty, testEnvironment } from './ceremony.ts';
import { callMain, press } from './desk-steps.ts';
import { writeFilm } from './film.ts';

const SCREEN = { width: 640, height: 640 };

export const presentEnvironment = () => testEnvironment({ now: new Date().toISOString() });

/** What the desk is showing, taken from its main process: filming it is the end-to-end tests' work. */
async function turnShownBy(desk) {
  return decodeTurn((await callMain(desk, 'ceremony', 'outgoing', 8_000_000)).value.payload);
}

export const offerOf = async (desk) => checkOffer(await turnShownBy(desk), presentEnvironment());

export const signedBy = (name, offer) => answerOffer(offer, softwareParty(name), presentEnvironment());

export function picturesOf(turn, { session = sessionOfTurn(turn), count = 12 } = {}) {
  const stream = new CodeStream(
    encodeTurn(turn),
    session,
    'webcam',
    (length) => new Uint8Array(randomBytes(length)),
  );
  return Array.from({ length: count }, () => paint(SCREEN, stream.next(SCREEN)));
}

export const holdUp = (desk, turn, options = {}) => writeFilm(desk.camera, picturesOf(turn, options));

/** Signs the offer on the desk's screen, and has the desk read the answer. */
export async function answerAs(name, desk) {
  const answered = await signedBy(name, await offerOf(desk));
  holdUp(desk, answerTurn(answered));
  await press(desk, 'Read the answer');
  return answered;
}
