// What a signer or a file's holder can write that a reader might take for the verifier's own word.
import { expect, test } from 'vitest';
import { answerOffer, answerTurn } from '../../core/protocol/counterparty.ts';
import { named } from '../../core/protocol/identity.ts';
import { acceptAnswer } from '../../core/protocol/initiator.ts';
import { readRecord } from '../../core/protocol/record-json.ts';
import { runCeremony, softwareParty, testEnvironment } from '../support/ceremony.ts';
import { es256Key, webauthnKey } from '../support/keys.ts';

const LINE = '\nAssurance: hardware';

test('a claimed origin cannot add lines to a verdict', async () => {
  const key = webauthnKey(es256Key('origin'), { client: { origin: `https://phone.example${LINE}` } });
  const parties = [softwareParty('Desk', 'desk'), { key, identity: named('Visitor'), device: 'phone' }];
  const { sealed } = await runCeremony({ parties });
  expect(sealed.verdict.signers[1].claimedOrigin).toBe('https://phone.example Assurance: hardware');
});

const quoted = JSON.stringify(LINE);

test.each([
  ['an unknown field', `{"scheme": "CHIROGRAPH-v1", ${quoted}: 1}`],
  ['a repeated field', `{${quoted}: 1, ${quoted}: 1}`],
  ['a foreign scheme', `{"scheme": ${quoted}}`],
])('the name of %s cannot add lines to a refusal', (_, json) => {
  expect(() => readRecord(json)).toThrow(/^[^\n]* Assurance: hardware[^\n]*$/);
});

test('an answer that came by a channel cannot claim to have been signed on the initiator’s screen', async () => {
  const environment = testEnvironment();
  const [offer] = (await runCeremony()).stages;
  const answered = await answerOffer(
    offer,
    { ...softwareParty('Onlooker'), screen: 'initiator' },
    environment,
  );
  await expect(acceptAnswer(offer, answerTurn(answered), environment)).rejects.toThrow(/came from outside/);
});
