// The paper's four adversaries, then each gap that the paper leaves open.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { clientDataHash } from '../../core/protocol/anchors.ts';
import { acceptReceipt, answerOffer, answerTurn, checkOffer } from '../../core/protocol/counterparty.ts';
import { acceptAnswer, offerTurn, receiptTurn, sealContract } from '../../core/protocol/initiator.ts';
import { parseRecord } from '../../core/protocol/record-json.ts';
import { decodeTurn, encodeTurn } from '../../core/protocol/turn.ts';
import { verifyRecord } from '../../core/protocol/verify.ts';
import { ChirographError } from '../../core/text/error.ts';
import { runCeremony, softwareParty, testEnvironment } from '../support/ceremony.ts';
import {
  edited,
  forge,
  fullRecord,
  leafPaths,
  recordSignedBy,
  valueAt,
  withValue,
} from '../support/forge.ts';
import { es256Key } from '../support/keys.ts';

const environment = testEnvironment();
const [desk, visitor, onlooker] = [
  softwareParty('Desk', 'desk'),
  softwareParty('Visitor'),
  softwareParty('Onlooker'),
];
const { stages, sealed } = await runCeremony({ parties: [desk, visitor] });
const [offer, answered] = stages;
const statusOf = async (record) => (await verifyRecord(await record, EMPTY_TRUST)).status;

describe('a hostile channel', () => {
  test.each([
    ['offer', offerTurn(offer), offer, (turn) => checkOffer(turn, environment)],
    ['answer', answerTurn(answered), answered, (turn) => acceptAnswer(offer, turn, environment)],
    ['receipt', receiptTurn(sealed), sealed, (turn) => acceptReceipt(answered, turn, environment)],
  ])('that alters the %s causes a refusal, never other content', async (_, turn, expected, receive) => {
    const bytes = encodeTurn(turn);
    const alteration = fc.tuple(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 127 }), fc.boolean());
    await fc.assert(
      fc.asyncProperty(alteration, async ([at, mask, cut]) => {
        const altered = cut ? bytes.subarray(0, at) : bytes.with(at, bytes[at] ^ mask);
        const outcome = await Promise.resolve(altered)
          .then(decodeTurn)
          .then(receive)
          .catch((error) => error);
        if (!(outcome instanceof ChirographError)) expect(outcome.record).toEqual(expected.record);
      }),
      { numRuns: 300 },
    );
    expect((await receive(decodeTurn(bytes))).record).toEqual(expected.record);
  });

  test('that replays an answer gets it into no other contract, nor twice into this one', async () => {
    const other = (await runCeremony({ environment: testEnvironment({ seed: 'other' }) })).stages[0];
    const replay = answerTurn(answered);
    await expect(acceptAnswer(other, replay, environment)).rejects.toThrow(/another contract/);
    const relabelled = { ...replay, contractId: other.record.contract.id };
    await expect(acceptAnswer(other, relabelled, environment)).rejects.toThrow(/does not check out/);
    await expect(acceptAnswer(answered, replay, environment)).rejects.toThrow(/already been signed/);
  });
});

describe('a re-paster', () => {
  test('cannot move the visitor’s signature to other terms, even holding the desk’s key', async () => {
    const dearer = edited(sealed.record, (record) => (record.contract.amount = '45000'));
    expect(await statusOf(forge(dearer, [desk.key]))).toBe('invalid');
    expect(await statusOf(forge(dearer, [desk.key, visitor.key]))).toBe('sealed');
  });

  test('cannot move it under another first signature of the same terms', async () => {
    const other = es256Key('another desk');
    const swapped = edited(sealed.record, (record) => (record.signers[0].key = other.key));
    expect(await statusOf(forge(swapped, [other]))).toBe('invalid');
  });
});

describe('a key forger', () => {
  test('gains nothing by claiming hardware in their own fields, or in the seal', async () => {
    const boast = edited(sealed.record, (record) => {
      Object.assign(record.signers[1], {
        backing: 'HW',
        keyStore: 'tpm',
        token: { kind: 'tpm', assurance: 'hardware' },
      });
      record.seal.accepted[0].assurance = 'hardware';
    });
    const verdict = await verifyRecord(await forge(boast, [desk.key, visitor.key]), EMPTY_TRUST);
    expect([verdict.status, verdict.signers[1].assurance]).toEqual(['sealed', 'none']);
  });

  test('finds no cdh shared between contracts, places or keys', () => {
    const [id, otherId] = [sealed.record.contract.id, '00000000-0000-4000-8000-000000000000'];
    const inputs = [
      [id, 0, desk],
      [otherId, 0, desk],
      [id, 1, desk],
      [id, 0, visitor],
    ];
    const hashes = inputs.map(([contract, index, party]) =>
      clientDataHash(contract, index, party.key.key).join(),
    );
    expect(new Set(hashes).size).toBe(4);
  });
});

describe('a tamperer', async () => {
  const CHOICES = [
    'ES256',
    'Ed25519',
    'party',
    'witness',
    'HW',
    'SW',
    'desk',
    'phone',
    'own',
    'initiator',
    'none',
    'deferred',
  ];
  const MORE = [
    'hardware',
    'witnessed',
    'operator',
    'visitor',
    'NTP',
    'RELAY',
    'LOCAL:WARNING',
    '2026-03-14T09:30:01Z',
  ];

  /** Other values for a field, many of which keep its form, so that only a signature can refuse them. */
  function othersFor(value) {
    if (typeof value === 'boolean') return [!value];
    if (typeof value === 'number') return [value + 1];
    if (value === null) return [{ kind: 'tpm' }, ''];
    const places = [0, value.length >> 1, value.length - 1];
    const swaps = places.flatMap((at) =>
      ['1', '2', 'A', 'a'].map((put) => value.slice(0, at) + put + value.slice(at + 1)),
    );
    const choices = [...CHOICES, ...MORE];
    const whole =
      value === '' ? ['1.5,1.5', 'ab'.repeat(32), 'AAAA'] : choices.includes(value) ? choices : [MORE.at(-1)];
    return [...new Set([...swaps, ...whole, ''])].filter((other) => other !== value);
  }

  const wellFormed = (record) =>
    Promise.resolve(record)
      .then(parseRecord)
      .then(
        () => true,
        () => false,
      );

  test.each([
    ['every optional field set', (await fullRecord()).record],
    ['none set', sealed.record],
  ])('who changes any one value and recomputes every hash is caught: %s', async (_, record) => {
    const onlyFormChecked = [];
    for (const path of leafPaths(record)) {
      const isHash = ['anchor', 'finalHash'].includes(path.at(-1));
      let reachedSignatures = false;
      for (const other of othersFor(valueAt(record, path))) {
        const changed = withValue(record, path, other);
        const parses = await wellFormed(changed);
        reachedSignatures ||= parses;
        const status = await statusOf(parses && !isHash ? forge(changed) : changed);
        expect(status, `${path.join('.')} = ${JSON.stringify(other)}`).toBe('invalid');
      }
      if (!reachedSignatures && valueAt(record, path) !== null) onlyFormChecked.push(path.join('.'));
    }
    // These have one allowed value each.
    expect(onlyFormChecked).toEqual(['scheme', 'contract.takesEffect']);
  });

  test('who empties an optional part is caught', async () => {
    const { record } = await fullRecord();
    const parts = ['photo', 'token', 'challenge'].map((name) => ['signers', 2, name]);
    for (const path of [...parts, ['contract', 'document'], ['seal', 'journal']]) {
      expect(await statusOf(forge(withValue(record, path, null))), path.join('.')).toBe('invalid');
    }
  });
});

describe('the gaps in the paper', async () => {
  const usurped = await answerOffer(offer, onlooker, environment);

  test('whoever films the offer can answer it, but gets no further than unsealed', async () => {
    expect(usurped.verdict.status).toBe('unsealed');
    expect(await statusOf(forge({ ...usurped.record, seal: sealed.record.seal }))).toBe('invalid');
    const acceptance = { wordsConfirmedBy: 'operator', minimum: 'none' };
    await expect(sealContract(usurped, onlooker.key, acceptance, environment)).rejects.toThrow(
      /Only the key that made/,
    );
  });

  test('an onlooker’s answer shows other words than the visitor’s phone, and each hop has its own', () => {
    expect(usurped.words).not.toEqual(answered.words);
    expect(offer.words).not.toEqual(answered.words);
    expect(answered.words.length * 11).toBeGreaterThanOrEqual(50);
  });

  test('a visitor whose answer was not the one sealed is told so', async () => {
    await expect(acceptReceipt(usurped, receiptTurn(sealed), environment)).rejects.toThrow(
      /does not seal your/,
    );
  });

  test('an answer cannot be held back past the expiry', async () => {
    const later = testEnvironment({ now: '2026-03-14T10:30:01Z' });
    const acceptance = { wordsConfirmedBy: 'operator', minimum: 'none' };
    await expect(checkOffer(offerTurn(offer), later)).rejects.toThrow(/expired/);
    await expect(sealContract(answered, desk.key, acceptance, later)).rejects.toThrow(/expired/);
    const extended = edited(sealed.record, (record) => (record.contract.expiresAt = '2027-01-01T00:00:00Z'));
    expect(await statusOf(forge(extended, [desk.key]))).toBe('invalid');
  });

  test('removing the seal or the visitor leaves no valid one-party record', async () => {
    const { record } = sealed;
    const alone = { ...record, signers: [record.signers[0]], seal: null };
    expect(await statusOf({ ...record, seal: null })).toBe('unsealed');
    expect(await statusOf(alone)).toBe('incomplete');
    expect(await statusOf(forge(edited(alone, (copy) => copy.contract.roles.pop())))).toBe('invalid');
  });

  test('dropping, reordering or swapping one of several signers is caught', async () => {
    const keys = ['A', 'B', 'C', 'D'].map(es256Key);
    const record = await recordSignedBy(keys);
    const [a, b, c, d] = record.signers;
    const stranger = es256Key('E');
    expect(await statusOf(forge({ ...record, signers: [a, b, d], seal: null }))).toBe('invalid');
    expect(await statusOf(forge({ ...record, signers: [a, c, b, d] }, [keys[0]]))).toBe('invalid');
    const swapped = { ...record, signers: [a, b, c, { ...d, key: stranger.key }] };
    expect(await statusOf(forge(swapped, [undefined, undefined, undefined, stranger]))).toBe('invalid');
  });

  test('an annex item changes no anchor and no status', async () => {
    const verdict = await verifyRecord(
      { ...sealed.record, annex: [{ kind: 'from-the-future', data: 'x' }] },
      EMPTY_TRUST,
    );
    expect(verdict).toMatchObject({ status: 'sealed', problems: [], annex: [{ outcome: 'unconfirmed' }] });
  });
});
