// A desk's TPM. Nothing in the token ties the attestation key to the endorsement key: only a witness can.
import { equalBytes } from '../../encoding/bytes.ts';
import type { Token } from '../../protocol/record.ts';
import type { Message } from '../../text/message.ts';
import { checkSameKey, type Inquiry, type TokenKind } from '../inquiry.ts';
import { sameMaterial, toPublicKey } from '../key-material.ts';
import { bytesIn, itemIn, listIn } from '../members.ts';
import { say } from '../messages.ts';
import { dayOf, refuse } from '../refusal.ts';
import {
  checkAttestationKey,
  checkCertified,
  checkEndorsement,
  checkEndorsementKey,
  checkQuoted,
  signedAttest,
} from '../tpm/checks.ts';
import { parsePublicArea, type PublicArea } from '../tpm/structures.ts';
import { witnessOf } from '../trust-store.ts';
import { ENROLMENT, trustedAuthor } from '../witness/subjects.ts';

export const tpm: TokenKind = {
  members: [
    'keyPublic',
    'akPublic',
    'ekPublic',
    'certify',
    'certifySignature',
    'quote',
    'quoteSignature',
    'pcrValues',
    'ekCertificate',
    'intermediates',
    'enrolment',
  ],
  signs: 'directly',
  async check(token, inquiry) {
    const area = parsePublicArea(bytesIn(token, 'keyPublic'));
    checkSameKey(inquiry, area.key);
    const cdh = await checkStatements(token, area, inquiry);
    await checkChip(token, inquiry);
    const witnessed = (await enrolment(token, area, cdh, inquiry)) ?? challenge(inquiry);
    inquiry.reasons.unshift(
      witnessed ?? say('tpmUnwitnessed'),
      ...(witnessed ? [] : inquiry.details.splice(0)),
      say('tpmCertified'),
    );
    inquiry.facts.bootState = 'measured';
    inquiry.details.push(say('tpmMeasured'));
    return witnessed ? 'witnessed' : 'deferred';
  },
};

/** Checks the certification and the quote, and returns the `cdh` that both bind. */
async function checkStatements(token: Token, area: PublicArea, { claim }: Inquiry): Promise<Uint8Array> {
  const ak = parsePublicArea(bytesIn(token, 'akPublic'));
  checkAttestationKey(ak);
  const certify = await signedAttest(ak, bytesIn(token, 'certify'), bytesIn(token, 'certifySignature'));
  const quote = await signedAttest(ak, bytesIn(token, 'quote'), bytesIn(token, 'quoteSignature'));
  if ([ak.nameAlg, area.nameAlg, certify.hash, quote.hash].includes('SHA-1'))
    refuse(say('unsupportedAlgorithm', { algorithm: 'SHA-1' }));
  checkCertified(certify, area);
  checkQuoted(quote, bytesIn(token, 'pcrValues'));
  const cdh = claim?.cdh ?? certify.extraData;
  if (!equalBytes(certify.extraData, cdh) || !equalBytes(quote.extraData, cdh)) refuse(say('otherContract'));
  return cdh;
}

/** Witnesses encrypt to `ekPublic`, so it must be the key that the maker certified. */
async function checkChip(token: Token, inquiry: Inquiry): Promise<void> {
  const ek = parsePublicArea(bytesIn(token, 'ekPublic'));
  checkEndorsementKey(ek);
  if (token.ekCertificate === undefined) refuse(say('tpmNoCertificate'));
  const certificate = await checkEndorsement(
    bytesIn(token, 'ekCertificate'),
    listIn(token, 'intermediates'),
    inquiry,
  );
  if (!sameMaterial(certificate.key, ek.key)) refuse(say('tpmOtherEk'));
}

async function enrolment(
  token: Token,
  area: PublicArea,
  cdh: Uint8Array,
  inquiry: Inquiry,
): Promise<Message | undefined> {
  const carried = token.enrolment === undefined ? [] : [itemIn(token, 'enrolment', ENROLMENT.kind)];
  const statements = [...carried, ...(inquiry.claim?.annex ?? [])];
  if (statements.length === 0) return undefined;
  const author = await trustedAuthor(
    statements,
    ENROLMENT,
    ENROLMENT.subjectOf(token, toPublicKey(area.key), cdh),
    inquiry,
  );
  return author && say('witnessedByEnrolment', { name: author.name, date: dayOf(author.at) });
}

/** One person can play both sides, so a counterparty's challenge convinces only those who trust its key. */
function challenge({ claim, trust, details }: Inquiry): Message | undefined {
  const challengers = claim?.challengers ?? [];
  const [witness] = challengers.flatMap(({ key }) => witnessOf(trust, key, 'tpm') ?? []);
  if (witness)
    return witness.self ? say('witnessedBySelf') : say('witnessedByChallenge', { name: witness.name });
  details.push(...challengers.map(({ name }) => say('vouchedFor', { name })));
  return undefined;
}
