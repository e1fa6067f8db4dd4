// Seeded records that keep every rule, as varied as the format allows.
import { sha256Hex } from '../../core/crypto/hash.ts';
import { toBase64, toHex } from '../../core/encoding/bytes.ts';
import { challengeOf, secretHashOf, timeMessage } from '../../core/protocol/anchors.ts';
import { signWith } from '../../core/protocol/signing-key.ts';
import { seededRandom } from '../support/ceremony.ts';
import { forge } from '../support/forge.ts';
import { ed25519Key, es256Key, rs256Key, webauthnKey } from '../support/keys.ts';

const PIECES = [
  ['Lease', 'Оренда', 'Μίσθωση', '租赁', '임대', 'إيجار', 'שכירות', 'किराया', 'เช่า', '🏠', '👩‍👩‍👧'],
  ['e\u0301', '\u00e9', 'ß', '\u0130', '\ufb01', '\u{10ffff}', '\uffff', '\ufffd', '\ufeff', '\u202e'],
  ['\0', '\t', '\v', '\x1b[2J', '\x1c', '\x7f', '\x85', '\xa0', '\u2028', ' ', '"', "'", '3:abc', '|'],
  ['{', '[', ']', ',', '0', '1', 'null', 'nojuris', '%PDF-1.7'],
].flat();
const ROLES = ['party', 'witness', 'notary', 'guarantor', 'representative', 'interpreter'];
const RANKS = { none: 0, deferred: 0, witnessed: 1, hardware: 2 };
const KEYS = [
  ...Array.from({ length: 12 }, (_, index) => es256Key(index)),
  ...Array.from({ length: 4 }, (_, index) => ed25519Key(`ed ${index}`)),
  rs256Key('rsa'),
  rs256Key('longer rsa', 2064),
];

export function dice(seed) {
  const bytes = seededRandom(seed);
  const below = (bound) => Buffer.from(bytes(6)).readUIntBE(0, 6) % bound;
  const pick = (items) => items[below(items.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  return {
    bytes,
    below,
    pick,
    some,
    maybe: (make, otherwise = null) => (below(2) ? make() : otherwise),
    line: () => some(6, () => pick(PIECES)).join(''),
    digest: () => toHex(bytes(32)),
    uuid: () => toHex(bytes(16)).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
  };
}

const instant = (seconds) => new Date(Date.UTC(2000, 0) + 1000 * seconds).toISOString().replace('.000', '');

const file = (d, mediaType = d.pick(['image/jpeg', 'image/svg+xml', 'application/vnd.ms-excel'])) => ({
  name: `${d.line()}.x`,
  mediaType,
  size: d.below(1_000_000),
  sha256: d.digest(),
});

function tagged(d) {
  const names = ['a', 'aB', 'aa', 'a1', 'z', 'constructor', 'toString', 'length'];
  const members = d.some(4, () => [d.pick(names), d.maybe(() => d.some(3, d.line), d.line())]);
  return { ...Object.fromEntries(members), kind: d.pick(['example', 'x-1']) };
}

function contractOf(d, count, start) {
  return {
    id: d.uuid(),
    type: d.line(),
    category: d.line(),
    title: `${d.line()}T`,
    details: d.some(12, () => d.line() + d.pick(['\n', '\r\n', '\r', '\\', '\\"', '/'])).join(''),
    amount: d.pick(['', '0', `${d.below(1e9)}.${d.below(1e12)}`, '9'.repeat(24)]),
    currency: d.pick(['', 'EUR', 'UAH']),
    language: d.pick(['en', 'uk', 'ar', 'zh-Hant-TW', 'fil']),
    jurisdiction: d.line(),
    document: d.maybe(() => file(d, 'application/pdf')),
    evidence: d.some(3, () => file(d)),
    roles: Array.from({ length: count }, () => d.pick(ROLES)),
    createdAt: instant(start),
    expiresAt: instant(start + 9),
    takesEffect: 'when-sealed',
    practice: d.below(4) === 0,
    unattended: d.below(4) === 0,
  };
}

async function signerOf(d, contract, index, { key, keyStore, rpId }, signedAt, secret) {
  const timeSource = d.pick(['LOCAL:WARNING', 'LOCAL:WARNING', 'NTP', 'NTP', 'RELAY']);
  const relay = d.pick(KEYS);
  const time = timeMessage(toHex(challengeOf(contract.id, index)), signedAt);
  const offered = [contract.document, ...contract.evidence].filter(Boolean);
  const challenge = { credential: toBase64(d.bytes(1 + d.below(40))), secretHash: secretHashOf(secret) };
  return {
    name: `N${d.line()}`,
    email: d.line(),
    phoneHash: d.maybe(d.digest, ''),
    identityHash: d.maybe(d.digest, ''),
    photo: d.maybe(() => file(d)),
    location: d.maybe(() => `${d.below(181) - 90}.${d.below(1e6)},${d.below(361) - 180}.${d.below(10)}`, ''),
    signedAt,
    utcOffset: d.pick(['+00:00', '-00:00', '+05:45', '-14:59']),
    timeSource,
    timeProof:
      timeSource === 'RELAY' ? { key: relay.key, signature: (await signWith(relay, time)).value } : null,
    device: d.pick(['desk', 'phone']),
    screen: index ? d.pick(['own', 'initiator']) : 'own',
    filesHeld: offered.filter(() => d.below(2)).map(({ sha256 }) => sha256),
    key,
    keyStore,
    backing: d.pick(['HW', 'SW']),
    rpId,
    token: d.maybe(() => tagged(d)),
    challenge: index && d.below(2) ? challenge : null,
    anchor: sha256Hex(''),
    signature: { value: 'AA==', envelope: null },
  };
}

function sealOf(d, { contract, signers }, sealedAt, secret) {
  const minimum = d.pick(Object.keys(RANKS));
  const accepted = signers.slice(1).map(({ challenge }) => {
    const assurance = d.pick(Object.keys(RANKS));
    const belowMinimum = RANKS[assurance] < RANKS[minimum];
    return { assurance, belowMinimum, secret: challenge && d.below(2) ? toBase64(secret) : '' };
  });
  return {
    sealedAt,
    wordsConfirmedBy: d.pick(['visitor', 'nobody', contract.unattended ? 'nobody' : 'operator']),
    minimum,
    accepted,
    journal: d.maybe(() => ({ id: d.uuid(), sequence: d.pick([0, 41, 1e15 - 1]), head: d.digest() })),
  };
}

export async function randomRecord(d) {
  const status = d.pick(['sealed', 'sealed', 'sealed', 'unsealed', 'incomplete']);
  const count = d.below(20) ? d.pick([1, 2, 2, 3]) : 1 + d.below(status === 'incomplete' ? 15 : 16);
  const [start, secret, unused] = [d.below(250e9), d.bytes(32), [...KEYS]];
  const keys = Array.from({ length: count }, () => {
    const [key] = unused.splice(d.below(unused.length), 1);
    const used = d.below(3) ? key : webauthnKey(key, { flags: d.pick([0x01, 0x05, 0x0d, 0x1d]) });
    return { ...used, signDirectly: key.sign };
  });
  const contract = contractOf(d, count + Number(status === 'incomplete'), start);
  const record = {
    scheme: 'CHIROGRAPH-v1',
    contract,
    signers: [],
    seal: null,
    annex: d.some(1, () => tagged(d)),
  };
  for (const [index, key] of keys.entries())
    record.signers.push(await signerOf(d, contract, index, key, instant(start + d.below(10)), secret));
  if (status === 'sealed') record.seal = sealOf(d, record, instant(start + d.below(10)), secret);
  return { record: await forge(record, keys), keys, status };
}
