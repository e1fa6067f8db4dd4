import { expect, test, vi } from 'vitest';
import { toBase64, utf8 } from '../../core/encoding/bytes.ts';
import { secretHashOf } from '../../core/protocol/anchors.ts';
import { attachmentOf, missingFiles, withFiles } from '../../core/protocol/bundle.ts';
import {
  acceptReceipt,
  answerOffer,
  checkOffer,
  clockWarning,
  declineTurn,
} from '../../core/protocol/counterparty.ts';
import {
  acceptAnswer,
  makeOffer,
  offerTurn,
  receiptTurn,
  sealContract,
} from '../../core/protocol/initiator.ts';
import { checkBundle } from '../../core/protocol/signing.ts';
import { headlines } from '../../core/protocol/summary.ts';
import { encodeTurn } from '../../core/protocol/turn.ts';
import { overTheWire, runCeremony, softwareParty, TERMS, testEnvironment } from '../support/ceremony.ts';
import { edited, forge } from '../support/forge.ts';

const environment = testEnvironment();
const [desk, visitor] = [softwareParty('Desk', 'desk'), softwareParty('Visitor')];
const { stages, sealed } = await runCeremony({ parties: [desk, visitor] });
const acceptance = { wordsConfirmedBy: 'operator', minimum: 'none' };
const codes = (messages) => messages.map((message) => message.code);

test('one receipt gives each of four signers the sealed record and every photo', async () => {
  const parties = ['Desk', 'B', 'C', 'D'].map((name, index) => {
    const party = softwareParty(name, index ? 'phone' : 'desk');
    const photo = attachmentOf(`${name}.jpg`, 'image/jpeg', utf8(name));
    return { ...party, identity: { ...party.identity, photo: photo.ref }, photo: photo.bytes };
  });
  const round = await runCeremony({ parties });
  for (const held of round.stages.slice(1)) {
    const copy = await acceptReceipt(held, overTheWire(receiptTurn(round.sealed)), environment);
    expect(copy.record).toEqual(round.sealed.record);
    expect(missingFiles(copy)).toEqual([]);
  }
});

test('a two-party receipt is short', () => {
  expect(encodeTurn(receiptTurn(sealed)).length).toBeLessThan(600);
});

test('a verdict opens with its status, then practice and unattended', async () => {
  const { verdict } = (
    await runCeremony({ draft: { unattended: true }, acceptance: { wordsConfirmedBy: 'visitor' } })
  ).sealed;
  expect(codes(headlines(verdict))).toEqual([
    'verdict.status.sealed',
    'verdict.practice',
    'verdict.unattended',
  ]);
});

test('the record says whether the phone held a document that did not travel', async () => {
  const document = attachmentOf('big.pdf', 'application/pdf', utf8('%PDF'));
  const made = await makeOffer({ terms: TERMS, document, practice: true }, desk, environment);
  const offer = await checkOffer(overTheWire(offerTurn(made, () => false)), environment);
  expect(() => withFiles(offer, [utf8('%PDF-other')])).toThrow(/contents differ/);
  const notes = async (held) => codes((await answerOffer(held, visitor, environment)).verdict.notes);
  expect(await notes(offer)).toContain('verdict.fileNotHeld');
  expect(await notes(withFiles(offer, [document.bytes]))).not.toContain('verdict.fileNotHeld');
});

test('a visitor below the minimum is sealed only by explicit choice, which the seal records', async () => {
  const strict = { ...acceptance, minimum: 'hardware' };
  await expect(sealContract(stages[1], desk.key, strict, environment)).rejects.toThrow(/below the minimum/);
  const { verdict } = await sealContract(stages[1], desk.key, { ...strict, exceptions: [1] }, environment);
  expect(codes(verdict.notes)).toContain('verdict.acceptedBelowMinimum');
});

test('the seal reveals a secret only to a challenger who already knew it', async () => {
  const secret = new Uint8Array(32).fill(7);
  const sealWith = async (secretHash) => {
    const challenged = edited(
      stages[1].record,
      (r) => (r.signers[1].challenge = { credential: 'AAAA', secretHash }),
    );
    const record = await forge(challenged, [undefined, visitor.key]);
    const signed = await checkBundle({ record, files: new Map() }, environment.trust);
    return sealContract(signed, { ...desk.key, activate: async () => secret }, acceptance, environment);
  };
  expect((await sealWith(secretHashOf(secret))).record.seal.accepted[0].secret).toBe(toBase64(secret));
  const fished = await sealWith('00'.repeat(32));
  expect(fished.record.seal.accepted[0].secret).toBe('');
  expect(codes(fished.verdict.notes)).toContain('verdict.challengeUnanswered');
});

test.each([
  [{ terms: { ...TERMS, details: 'a\x1eb' }, practice: true }, /RS or US/],
  [{ terms: { ...TERMS, details: 'x'.repeat(1_000_001) }, practice: true }, /limit of 1000000 bytes/],
  [{ terms: TERMS }, /only in practice mode/],
])('draft %# is refused before the key signs anything', async (draft, message) => {
  const sign = vi.fn();
  await expect(makeOffer(draft, { ...desk, key: { ...desk.key, sign } }, environment)).rejects.toThrow(
    message,
  );
  expect(sign).not.toHaveBeenCalled();
});

test('a turn out of place is named', async () => {
  await expect(checkOffer(receiptTurn(sealed), environment)).rejects.toThrow(/not an offer/);
  await expect(checkOffer(offerTurn(sealed), environment)).rejects.toThrow(/already signed/);
  await expect(acceptAnswer(stages[0], offerTurn(stages[0]), environment)).rejects.toThrow(/not an answer/);
  await expect(acceptAnswer(stages[0], overTheWire(declineTurn(stages[0])), environment)).rejects.toThrow(
    /declined/,
  );
  await expect(sealContract(stages[0], desk.key, acceptance, environment)).rejects.toThrow(
    /has not signed yet/,
  );
});

test('clocks that disagree by more than five minutes are raised', () => {
  const warning = (now) => clockWarning(stages[0].record, new Date(now));
  expect(warning('2026-03-14T09:34:00Z')).toBeUndefined();
  expect(warning('2026-03-14T09:00:00Z')).toMatchObject({
    code: 'ceremony.clockAhead',
    params: { count: 30 },
  });
  expect(warning('2026-03-14T09:50:00Z')).toMatchObject({
    code: 'ceremony.clockBehind',
    params: { count: 20 },
  });
});
