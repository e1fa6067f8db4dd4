// One record for each must-reject rule. Wherever it can, a record breaks its rule and is properly signed otherwise.
import { p256 } from '@noble/curves/nist.js';
import { fromBase64, toBase64 } from '../../../core/encoding/bytes.ts';
import { edited, forge, fullRecord, recordSignedBy } from '../../support/forge.ts';
import { ed25519Key, es256Key, rs256Key, webauthnKey } from '../../support/keys.ts';

export async function invalidVectors() {
  const keys = [es256Key('A'), es256Key('B')];
  const base = await recordSignedBy(keys);
  const full = await fullRecord(keys);
  const json = JSON.stringify(base);
  const signed = (change, from = base, signers = keys) => forge(edited(from, change), signers);
  const withKey = (key, change = () => {}) =>
    signed((r) => (Object.assign(r.signers[1], { key: key.key, rpId: key.rpId }), change(r)), base, [
      keys[0],
      key,
    ]);
  const withEnvelope = (options) => withKey(webauthnKey(keys[1], options));
  const withKeyValue = (alg, value) => signed((r) => (r.signers[1].key = { alg, value }));
  const withSignature = (bytes) =>
    forge(
      edited(base, (r) => (r.signers[1].signature.value = toBase64(bytes))),
      [keys[0]],
    );
  const der = fromBase64(base.signers[1].signature.value);
  const { r, s } = p256.Signature.fromBytes(der, 'der');
  const [x, y] = keys[1].key.value.split(':');
  const big = {
    name: 'a.bin',
    mediaType: 'application/octet-stream',
    size: 30_000_000,
    sha256: '00'.repeat(32),
  };
  const LATE = '2026-03-14T10:30:01Z';

  // [rule, what is wrong, the record or its text, the cause inside a failed signature]
  const cases = [
    ['record.empty', 'an empty file', ''],
    ['record.notRecord', 'JSON with no scheme', '{"title":"Sale"}'],
    ['encoding.notJson', 'a cut-off file', json.slice(0, 200)],
    [
      'encoding.tooDeep',
      'nesting past 16 levels',
      json.replace('"annex":[]', `"annex":${'['.repeat(16)}${']'.repeat(16)}`),
    ],
    [
      'encoding.tooMany',
      '20,000 commas outside strings',
      json.replace('"annex":[]', `"annex":[${'0,'.repeat(20_000)}0]`),
    ],
    ['encoding.duplicate', 'a name twice', json.replace('"amount":', '"\\u0061mount":"9000.00","amount":')],
    [
      'encoding.number',
      'a number with a fraction',
      JSON.stringify(full.record).replace('"sequence":41', '"sequence":41.0'),
    ],
    ['record.newerScheme', 'a later scheme', { ...base, scheme: 'CHIROGRAPH-v2' }],
    ['record.foreignScheme', 'another product’s scheme', { ...base, scheme: 'PAKTO-v82' }],
    [
      'record.unknownField',
      'a member that no signature covers',
      edited(base, (r) => (r.signers[1].assurance = 'hardware')),
    ],
    ['record.missingField', 'a member left out', edited(base, (r) => delete r.contract.practice)],
    ['record.malformed', 'an amount with a comma', signed((r) => (r.contract.amount = '450,00'))],
    [
      'record.malformed',
      'a day that does not exist',
      signed((r) => (r.contract.createdAt = '2026-02-30T09:30:00Z')),
    ],
    ['record.malformed', 'a line feed after a currency', signed((r) => (r.contract.currency = 'EU\n'))],
    ['record.malformed', 'a lone surrogate', edited(base, (r) => (r.contract.details = '\ud800'))],
    ['record.malformed', 'base64 with stray bits', edited(base, (r) => (r.seal.signature.value = 'AB=='))],
    ['record.malformed', '17 roles', signed((r) => (r.contract.roles = Array(17).fill('party')))],
    ['record.tooLong', 'a name of 402 bytes', signed((r) => (r.signers[1].name = 'é'.repeat(201)))],
    ['record.separator', 'US in a value', edited(base, (r) => (r.contract.title = 'Sale\x1f'))],
    ['record.tooManySigners', 'two signers for one role', signed((r) => r.contract.roles.pop())],
    ['record.sameKey', 'one key in two places', withKey(keys[0])],
    [
      'record.expiryOrder',
      'expiry at creation',
      signed((r) => (r.contract.expiresAt = r.contract.createdAt)),
    ],
    ['record.attachmentsTooLarge', '60 MB of files', signed((r) => (r.contract.evidence = [big, big]))],
    ['record.documentType', 'a document that is not a PDF', signed((r) => (r.contract.document = big))],
    ['record.signedLate', 'an answer after expiry', signed((r) => (r.signers[1].signedAt = LATE))],
    ['record.timeProofPresence', 'RELAY with no proof', signed((r) => (r.signers[1].timeSource = 'RELAY'))],
    [
      'record.heldUnknown',
      'a held file that was not offered',
      signed((r) => (r.signers[1].filesHeld = [big.sha256])),
    ],
    [
      'record.deskSoftwareKey',
      'a software desk outside practice',
      signed((r) => (r.signers[0].keyStore = 'software')),
    ],
    [
      'record.initiatorForm',
      'an initiator on another’s screen',
      signed((r) => (r.signers[0].screen = 'initiator')),
    ],
    [
      'record.registrationRpId',
      'a registration for another RP ID',
      withKey(
        webauthnKey(keys[1]),
        (r) => (r.signers[1].token = { kind: 'webauthn-registration', rpId: 'other.example' }),
      ),
    ],
    ['record.sealedEarly', 'a seal with a signer missing', signed((r) => r.contract.roles.push('witness'))],
    ['record.acceptedCount', 'a seal that accepts nobody', signed((r) => (r.seal.accepted = []))],
    ['record.sealedLate', 'a seal after expiry', signed((r) => (r.seal.sealedAt = LATE))],
    [
      'record.unattendedOperator',
      'an operator at an unattended desk',
      signed((r) => (r.contract.unattended = true)),
    ],
    ['record.exceptionMismatch', 'an exception left unsaid', signed((r) => (r.seal.minimum = 'hardware'))],
    [
      'record.wrongSecret',
      'another secret',
      signed((r) => (r.seal.accepted[0].secret = 'AAAA'), full.record),
    ],
    ['record.termsChanged', 'another amount', edited(base, (r) => (r.contract.amount = '4500.00'))],
    [
      'record.signerChanged',
      'another email',
      edited(base, (r) => (r.signers[1].email = 'other@example.org')),
    ],
    ['record.finalHash', 'another finalHash', edited(base, (r) => (r.seal.finalHash = big.sha256))],
    [
      'record.signatureFailed',
      'another amount, hashes recomputed',
      signed((r) => (r.contract.amount = '1'), base, []),
      'record.mismatch',
    ],
    [
      'record.sealFailed',
      'a seal by the second signer',
      forge(base, keys).then((r) => edited(r, (c) => (c.seal.signature = c.signers[1].signature))),
      'record.mismatch',
    ],
    [
      'record.timeProofFailed',
      'a relay’s proof of another time',
      signed((r) => (r.signers[1].signedAt = '2026-03-14T09:31:00Z'), full.record),
      'record.mismatch',
    ],
    ...[
      [
        'crypto.keyForm',
        'a short coordinate',
        withKeyValue('ES256', `${toBase64(fromBase64(x).subarray(1))}:${y}`),
      ],
      ['crypto.offCurve', 'a point off P-256', withKeyValue('ES256', `${y}:${x}`)],
      [
        'crypto.offCurve',
        'an Ed25519 key of small order',
        withKeyValue('Ed25519', toBase64(new Uint8Array(32))),
      ],
      ['crypto.weakRsa', 'a 1024-bit RSA key', withKey(rs256Key('weak', 1024))],
      [
        'crypto.der',
        'a padded integer',
        withSignature(Uint8Array.of(0x30, der[1] + 1, 2, der[3] + 1, 0, ...der.subarray(4))),
      ],
      ['crypto.range', 'r = 0', withSignature(Uint8Array.of(0x30, 6, 2, 1, 0, 2, 1, 1))],
      [
        'crypto.highS',
        'the high twin of a good signature',
        withSignature(new p256.Signature(r, p256.Point.Fn.ORDER - s).toBytes('der')),
      ],
      ['record.mismatch', 'an Ed25519 S that is not reduced', withKey(unreduced(ed25519Key('B')))],
      [
        'record.envelopePresence',
        'an RP ID and no envelope',
        signed((r) => (r.signers[1].rpId = 'phone.example')),
      ],
      ['record.envelopeForm', 'short authenticator data', withEnvelope({ bytes: 36 })],
      ['record.envelopeForm', 'backed up but not eligible', withEnvelope({ flags: 0x15 })],
      [
        'record.envelopeType',
        'a registration’s client data',
        withEnvelope({ client: { type: 'webauthn.create' } }),
      ],
      ['record.envelopeChallenge', 'another challenge', withEnvelope({ client: { challenge: 'AAAA' } })],
      ['record.crossOrigin', 'an assertion from a frame', withEnvelope({ client: { crossOrigin: true } })],
      ['record.envelopeRpId', 'another rpIdHash', withEnvelope({ signsFor: 'other.example' })],
      ['record.notPresent', 'no user presence', withEnvelope({ flags: 0x04 })],
    ].map(([cause, name, record]) => ['record.signatureFailed', name, record, cause]),
  ];
  return Promise.all(
    cases.map(async ([rule, name, pending, cause]) => {
      const record = await pending;
      return {
        name,
        rule,
        ...(cause && { cause }),
        text: typeof record === 'string' ? record : JSON.stringify(record),
      };
    }),
  );
}

/** Adds the group's order to S, which a lax verifier accepts. */
function unreduced(key) {
  const ORDER = 2n ** 252n + 27742317777372353535851937790883648493n;
  return {
    ...key,
    async sign(message) {
      const value = Buffer.from((await key.sign(message)).value);
      const s = BigInt(`0x${Buffer.from(value.subarray(32)).reverse().toString('hex')}`) + ORDER;
      return {
        value: Buffer.concat([
          value.subarray(0, 32),
          Buffer.from(s.toString(16).padStart(64, '0'), 'hex').reverse(),
        ]),
      };
    },
  };
}
