// A signed contract to seed the targets with. It is the same in every run, so a stored corpus keeps its meaning.
import { createHash } from 'node:crypto';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import { utf8 } from '../../core/encoding/bytes.ts';
import { attachmentOf, type Attachment } from '../../core/protocol/bundle.ts';
import { answerOffer, answerTurn, checkOffer, declineTurn } from '../../core/protocol/counterparty.ts';
import { named } from '../../core/protocol/identity.ts';
import {
  acceptAnswer,
  makeOffer,
  offerTurn,
  receiptTurn,
  sealContract,
} from '../../core/protocol/initiator.ts';
import type { Environment, Party } from '../../core/protocol/signing.ts';
import { newSoftwareSecret, softwareKey } from '../../core/protocol/software-key.ts';

const NOW = '2026-03-14T09:30:00Z';
const TERMS = {
  type: 'Sale',
  category: 'Goods',
  title: 'Sale of a bicycle',
  details: 'The buyer pays on collection.',
  amount: '450.00',
  currency: 'EUR',
  language: 'en',
  jurisdiction: 'Ireland',
};

export function repeatable(): (length: number) => Uint8Array {
  let count = 0;
  return (outputLength) =>
    new Uint8Array(createHash('shake256', { outputLength }).update(String(count++)).digest());
}

export async function signedContract(document?: Attachment) {
  const random = repeatable();
  const environment: Environment = {
    trust: EMPTY_TRUST,
    random,
    now: () => new Date(NOW),
    signingTime: async () => ({ signedAt: NOW, utcOffset: '+01:00', timeSource: 'NTP', timeProof: null }),
  };
  const party = (name: string): Party => ({
    key: softwareKey(newSoftwareSecret(random)),
    identity: named(name),
    device: 'phone',
  });
  const [seller, buyer] = [party('Seller'), party('Buyer')];
  const evidence = [attachmentOf('note.txt', 'text/plain', utf8('Keys handed over'))];
  const open = await makeOffer(
    { terms: TERMS, practice: false, evidence, ...(document && { document }) },
    seller,
    environment,
  );
  const answer = answerTurn(
    await answerOffer(await checkOffer(offerTurn(open), environment), buyer, environment),
  );
  const accepted = await acceptAnswer(open, answer, environment);
  const sealed = await sealContract(
    accepted,
    seller.key,
    { wordsConfirmedBy: 'operator', minimum: 'none' },
    environment,
  );
  return { sealed, turns: [offerTurn(open), answer, declineTurn(open), receiptTurn(sealed)] };
}
