// One offer stays open while one wrong thing after another is shown to the desk, and is sealed at the end.
import { rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { turnToFile } from '../../core/channels/file.ts';
import { utf8 } from '../../core/encoding/bytes.ts';
import { answerOffer, answerTurn, declineTurn } from '../../core/protocol/counterparty.ts';
import { encodeTurn, sessionOfTurn } from '../../core/protocol/turn.ts';
import { qrCode } from '../../core/transport/optical/qr.ts';
import { paint } from '../../core/transport/optical/stream.ts';
import { Sender } from '../../core/transport/sender.ts';
import { runCeremony, softwareParty } from '../support/ceremony.ts';
import {
  acceptSigner,
  alertText,
  archivedPdfs,
  callMain,
  chooseWay,
  heading,
  journalKinds,
  pickFiles,
  press,
  sees,
  signOffer,
  words,
  writeTerms,
} from '../support/desk-steps.ts';
import { holdUp, offerOf, picturesOf, presentEnvironment, signedBy } from '../support/desk-visitor.ts';
import { checkScreen } from '../support/desk-screen.ts';
import { launchDesk, scratchHome } from '../support/desk.ts';
import { writeFilm } from '../support/film.ts';

let desk, offer, answered, answer, stranger;

beforeAll(async () => {
  desk = await launchDesk();
  await writeTerms(desk);
  await checkScreen(desk, 'review');
  await signOffer(desk);
  offer = await offerOf(desk);
  answered = await signedBy('Visitor', offer);
  await checkScreen(desk, 'practice-offer');
  answer = answerTurn(answered);
  stranger = answerTurn((await runCeremony()).stages[1]);
});

function pictureOf(bytes) {
  const { size, modules } = qrCode(bytes);
  const pixels = modules.map((dark) => (dark ? 0 : 255));
  return paint({ width: 640, height: 640 }, { width: size, height: size, pixels, moduleSize: 8 });
}

async function readsAndSays(text) {
  await press(desk, 'Read the answer');
  await sees(desk, text);
  await press(desk, 'Show the offer again');
}

function corruptFrame() {
  const frame = new Sender(encodeTurn(answer), sessionOfTurn(answer), { frameSize: 140 }).next();
  frame[70] ^= 1;
  return pictureOf(frame);
}

test('a foreign QR code is named as such', async () => {
  writeFilm(desk.camera, [pictureOf(utf8('Table 4, lunch menu'))]);
  await readsAndSays('That code is not from Chirograph');
});

test('another ceremony’s frames are named as such', async () => {
  holdUp(desk, stranger);
  await readsAndSays('belongs to another contract or another step');
});

test('a corrupt frame is skipped, and said to be', async () => {
  writeFilm(desk.camera, [corruptFrame()]);
  await readsAndSays('A damaged part of the code was skipped');
});

test('an old answer replayed under this ceremony’s session is refused', async () => {
  holdUp(desk, stranger, { session: sessionOfTurn(answer) });
  await readsAndSays('This belongs to another contract.');
});

test('an answer whose name was changed after signing is refused', async () => {
  holdUp(desk, { ...answer, signer: { ...answer.signer, name: 'Buyer' } });
  await readsAndSays('This answer does not check out');
});

test('an answer by camera cannot claim to have been signed at the desk, where no words are compared', async () => {
  const party = { ...softwareParty('Onlooker'), screen: 'initiator' };
  holdUp(desk, answerTurn(await answerOffer(offer, party, presentEnvironment())));
  await readsAndSays('it came from outside');
});

test('a missing camera, and one that is unplugged, are named, and the offer stays open', async () => {
  rmSync(desk.camera);
  await press(desk, 'Read the answer');
  expect(await alertText(desk)).toMatch(/camera.*try again/s);
  await press(desk, 'Show the offer again');
  writeFilm(desk.camera, [corruptFrame()]);
  await press(desk, 'Read the answer');
  await sees(desk, 'A damaged part');
  await checkScreen(desk, 'answer');
  // The fake camera has no plug, so the event that pulling one causes is sent by hand.
  await desk.page
    .locator('video')
    .evaluate((video) => video.srcObject.getTracks()[0].dispatchEvent(new Event('ended')));
  await sees(desk, 'The camera was unplugged');
  await checkScreen(desk, 'camera-lost');
  await press(desk, 'Show the offer again');
});

test('a truncated file and an oversized one are refused', async () => {
  await press(desk, 'Read the answer');
  await chooseWay(desk, 'File');
  const file = join(scratchHome(), 'answer.chirograph');
  writeFileSync(file, turnToFile(answer).subarray(0, 300));
  await pickFiles(desk, file);
  await sees(desk, /cut off|incomplete/);
  truncateSync(file, 300_000_000);
  await pickFiles(desk, file);
  await sees(desk, /answer\.chirograph.*large/);
  await chooseWay(desk, 'Moving code');
  await press(desk, 'Show the offer again');
});

test('a decline closes nothing until the operator does', async () => {
  holdUp(desk, declineTurn(offer));
  await press(desk, 'Read the answer');
  await heading(desk, 'The visitor declined');
  await checkScreen(desk, 'declined');
  await press(desk, 'Show the offer again');
  await heading(desk, 'Show the offer');
});

test('an onlooker’s answer shows other words, and can be dropped', async () => {
  holdUp(desk, answerTurn(await signedBy('Onlooker', offer)));
  await press(desk, 'Read the answer');
  await heading(desk, 'Do the words match?');
  expect(await words(desk)).not.toEqual(answered.words.map(({ word }) => word));
  await press(desk, 'They differ');
  await checkScreen(desk, 'differ');
  await press(desk, 'Drop the answer');
  await heading(desk, 'Show the offer');
});

test('the true answer gets through among corrupt frames, and a second one does not', async () => {
  writeFilm(
    desk.camera,
    picturesOf(answer).flatMap((picture) => [corruptFrame(), picture]),
  );
  await press(desk, 'Read the answer');
  await heading(desk, 'Do the words match?');
  const second = encodeTurn(answerTurn(await signedBy('Onlooker', offer)));
  expect(await callMain(desk, 'ceremony', 'takeAnswer', second)).toMatchObject({ ok: false });
  expect(await words(desk)).toEqual(answered.words.map(({ word }) => word));
});

test('a key below the minimum needs the operator’s explicit choice, which the main process enforces', async () => {
  await press(desk, 'They match: seal');
  expect(await alertText(desk)).toContain('Accept this key anyway');
  await checkScreen(desk, 'below-minimum');
  const reply = await callMain(desk, 'ceremony', 'confirm', {
    wordsCompared: true,
    acceptBelowMinimum: false,
  });
  expect(reply.error.code).toBe('ceremony.belowMinimum');
});

test('after all that, the contract is sealed once', async () => {
  await acceptSigner(desk);
  await heading(desk, 'Sealed and saved');
  await checkScreen(desk, 'practice-receipt');
  expect(archivedPdfs(desk)).toHaveLength(1);
  expect(journalKinds(desk).slice(-2)).toEqual(['offered', 'sealed']);
});

test('a camera that the system denies is explained', async () => {
  await press(desk, 'Done');
  await desk.app.evaluate(({ session }) => {
    session.defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  });
  await press(desk, 'Answer an offer from another desk');
  await sees(desk, 'The camera is blocked');
  await press(desk, 'Cancel');
  await heading(desk, 'Ready to sign');
});
