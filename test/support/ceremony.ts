// Whole ceremonies in memory, seeded, for tests of anything that needs a record.
import { createHash } from 'node:crypto';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { answerOffer, answerTurn, checkOffer } from '../../core/protocol/counterparty.ts';
import { named } from '../../core/protocol/identity.ts';
import { acceptAnswer, makeOffer, offerTurn, sealContract } from '../../core/protocol/initiator.ts';
import { newSoftwareSecret, softwareKey } from '../../core/protocol/software-key.ts';
import { deviceTime } from '../../core/protocol/time.ts';
import { decodeTurn, encodeTurn } from '../../core/protocol/turn.ts';

export const TERMS = {
  type: 'Sale',
  category: 'Goods',
  title: 'Sale of a bicycle',
  details: 'The seller sells one blue bicycle to the buyer.\nThe buyer pays on collection.',
  amount: '450.00',
  currency: 'EUR',
  language: 'en',
  jurisdiction: 'Ireland',
};

export function seededRandom(seed: string | number) {
  let counter = 0;
  return (length: number) =>
    new Uint8Array(createHash('shake256', { outputLength: length }).update(`${seed}/${counter++}`).digest());
}

export function testEnvironment({ seed = 'test', trust = EMPTY_TRUST, now = '2026-03-14T09:30:00Z' } = {}) {
  return {
    trust,
    random: seededRandom(seed),
    now: () => new Date(now),
    signingTime: async () => ({ ...deviceTime(new Date(now)), utcOffset: '+01:00' }),
  };
}

export function softwareParty(name: string, device = 'phone') {
  return {
    key: softwareKey(newSoftwareSecret(seededRandom(`key of ${name}`))),
    identity: named(name),
    device,
  };
}

export const overTheWire = (turn) => decodeTurn(encodeTurn(turn));

/** Runs a ceremony. `stages[i]` is the initiator's bundle after i + 1 signatures; `sealed` is the result. */
export async function runCeremony({
  parties = [softwareParty('Desk', 'desk'), softwareParty('Visitor')],
  environment = testEnvironment(),
  terms = {},
  draft = {},
  acceptance = {},
} = {}) {
  const [initiator, ...others] = parties;
  const roles = parties.map(() => 'party');
  const practice = initiator.key.keyStore === 'software' && initiator.device === 'desk';
  let open = await makeOffer(
    { terms: { ...TERMS, ...terms }, roles, practice, ...draft },
    initiator,
    environment,
  );
  const stages = [open];
  for (const party of others) {
    const offer = await checkOffer(overTheWire(offerTurn(open)), environment);
    const answered = await answerOffer(offer, party, environment);
    open =
      party.screen === 'initiator'
        ? answered
        : await acceptAnswer(open, overTheWire(answerTurn(answered)), environment);
    stages.push(open);
  }
  const accepted = { wordsConfirmedBy: 'operator', minimum: 'none', ...acceptance };
  return { stages, sealed: await sealContract(open, initiator.key, accepted, environment) };
}
