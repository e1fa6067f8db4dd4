// Seeded changes to a record's values, structure, JSON text and bytes. Each gives a file's contents.
import { edited, forge, leafPaths, valueAt, withValue } from '../support/forge.ts';
import { webauthnKey } from '../support/keys.ts';

const AWKWARD = [
  [null, true, false, 0, 1, 50_000_000, 50_000_001, 1e15, -1, 0.5, [], {}, [''], { kind: 'a' }],
  ['', '\n', 'a\r', '\x1e', 'a\x1f', '\ud800', '\udc00a', '٤٥٠', '01', '1.', 'AA==', 'AB==', 'AA', 'a/b'],
  ['2100-02-29T00:00:00Z', '2000-02-29T23:59:60Z', '2400-02-29T24:00:00Z', '9999-12-31T23:59:59Z'],
  ['RELAY', 'software', 'operator', 'hardware', 'initiator', 'RS256', 'Ed25519', 'CHIROGRAPH-v2'],
  [
    'é'.repeat(100),
    'é'.repeat(101),
    'é'.repeat(201),
    'a'.repeat(64),
    'a'.repeat(65),
    'webauthn-registration',
  ],
].flat();
const BENT_CLIENTS = [{ crossOrigin: 0 }, { crossOrigin: undefined }, { topOrigin: null }, { origin: 1 }];

function changedValue(d, record) {
  const path = d.pick(leafPaths(record));
  const old = valueAt(record, path);
  if (typeof old !== 'string' || d.below(2)) return withValue(record, path, d.pick(AWKWARD));
  const at = d.below(old.length + 1);
  const near = [old.slice(0, at) + d.pick([...'019aAf']) + old.slice(at + 1), `${old}\n`, old.toUpperCase()];
  return withValue(record, path, d.pick([near[0], ...near]));
}

const changedStructure = (d, record) =>
  edited(record, (copy) => {
    const leaf = d.pick(leafPaths(copy));
    const depth = d.below(leaf.length);
    const [parent, name] = [valueAt(copy, leaf.slice(0, depth)), leaf[depth]];
    const changes = Array.isArray(parent)
      ? [() => parent.pop(), () => parent.push(parent[name]), () => parent.push(parent.shift())]
      : [() => delete parent[name], () => (parent[name] = d.pick([null, [], {}])), () => (parent.extra = '')];
    d.pick(changes)();
  });

function flippedBit(d, record) {
  const isBinary = (path) => path.some((name) => name === 'signature' || name === 'key');
  const path = d.pick(leafPaths(record).filter((at) => isBinary(at) && valueAt(record, at)?.length > 20));
  const [first, ...rest] = valueAt(record, path).split(':');
  const bytes = Buffer.from(first, 'base64');
  bytes[d.pick([d.below(6), d.below(bytes.length), bytes.length - 1])] ^= 1 << d.below(8);
  return withValue(record, path, [bytes.toString('base64'), ...rest].join(':'));
}

function changedText(d, text) {
  const at = d.below(text.length);
  return d.pick([
    () => text.slice(0, at),
    () => text.slice(0, at) + d.pick([...'"\\,{}[]:0 \n\0']) + text.slice(at + d.below(2)),
    () => text + d.pick(['\n', '{}', ',', '\0', '\xa0', '\ufeff']),
    () => d.pick([' ', '\f', '\xa0', '\ufeff\ufeff', '[']) + text,
    () => text.replace(/"size":\d+/, `"size":${d.pick(['-0', '1.0', '1e2', '01', 'NaN', '1'.repeat(16)])}`),
    () => text.replace('"title":', `"${d.pick(['title', 't\\u0069tle', '__proto__'])}":"x","title":`),
    () => text.replace('"annex":', `"annex":${'['.repeat(15 + d.below(2))}`),
  ])();
}

const reordered = (_, value) =>
  value && Object.getPrototypeOf(value) === Object.prototype
    ? Object.fromEntries(Object.entries(value).toReversed())
    : value;

function utf32(text) {
  return Buffer.from(Uint32Array.from([...text], (char) => char.codePointAt(0)).buffer);
}

function savedAgain(d, record) {
  const spaced = JSON.stringify(record, reordered, d.pick([0, 2, '\t'])).replaceAll('\n', '\r\n');
  const escaped = spaced.replace(
    /[\x7f-\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const text = d.pick(['', '\ufeff']) + d.pick([spaced, escaped]);
  const utf16 = () => Buffer.from(text, 'utf16le');
  return d.pick([
    () => Buffer.from(text),
    utf16,
    () => utf16().swap16(),
    () => utf32(text),
    () => utf32(text).swap32(),
  ])();
}

/** A record too broken to hash stays as it is. */
const forged = async (record, keys) => JSON.stringify(await forge(record, keys).catch(() => record));

export const HARMLESS = {
  untouched: (d, record) => JSON.stringify(record),
  'saved again': savedAgain,
};

export const MUTATIONS = {
  value: (d, record) => JSON.stringify(changedValue(d, record)),
  'value, hashed again': (d, record) => forged(changedValue(d, record), []),
  'value, signed again': (d, record, keys) => forged(changedValue(d, record), keys),
  structure: (d, record) => JSON.stringify(changedStructure(d, record)),
  'structure, signed again': (d, record, keys) => forged(changedStructure(d, record), keys),
  'bit of a key or signature': (d, record) => forged(flippedBit(d, record), []),
  envelope(d, record, [first, ...others]) {
    const bend = d.pick([{ flags: d.below(32) }, { client: d.pick(BENT_CLIENTS) }, { signsFor: 'x' }]);
    const plain = { ...first, sign: first.signDirectly };
    return forged(withValue(record, ['signers', 0, 'rpId'], 'phone.example'), [
      webauthnKey(plain, bend),
      ...others,
    ]);
  },
  text: (d, record) => changedText(d, JSON.stringify(record)),
  byte(d, record) {
    const bytes = savedAgain(d, record);
    bytes[d.below(bytes.length)] = d.pick([0, 0x80, 0xd8, 0xff, d.below(256)]);
    return bytes;
  },
};
