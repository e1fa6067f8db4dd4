import fc from 'fast-check';
import { expect, test } from 'vitest';
import { identityField } from '../../core/protocol/record.ts';
import { EMPTY_IDENTITY, identityOf, identityProblems } from '../../renderer/ui/contract/identity-draft.ts';
import { partsOf } from '../../renderer/ui/contract/long-text.tsx';
import { seededRandom } from '../support/ceremony.ts';

const random = seededRandom('forms');
const draft = (changes) => ({ ...EMPTY_IDENTITY, name: 'Visitor', ...changes });

test('whatever the identity form accepts, a record accepts', () => {
  const text = fc.oneof(fc.constant(''), fc.string({ unit: 'binary' }));
  const degrees = (most) =>
    fc.integer({ min: -most * 1e7, max: most * 1e7 }).map((value) => (value / 1e7).toFixed(7));
  const location = fc.tuple(degrees(100), degrees(200)).map(String);
  const typed = fc
    .record({ name: text, email: fc.oneof(fc.emailAddress(), text), phone: text, location })
    .map(draft);
  fc.assert(
    fc.property(typed, (value) => {
      fc.pre(Object.keys(identityProblems(value)).length === 0);
      const { identity } = identityOf(value, random);
      expect(identityField.parse(identity, 'identity')).toEqual(identity);
    }),
  );
});

test.each([
  ['(53.349805, -6.26031)', '53.349805,-6.26031'],
  ['50 30', '50.0,30.0'],
  ['−33.86881234°; 151.2°', '-33.868812,151.2'],
])('the location %s is signed as %s', (location, signed) => {
  expect(identityOf(draft({ location }), random).identity.location).toBe(signed);
});

test.each(['91, 0', 'Dublin', '53,3498 6,2603', '53,34'])('the location %s is asked about', (location) => {
  expect(identityProblems(draft({ location })).location.code).toBe('identity-form.notLocation');
});

test('a photo needs consent, and one number gives another hash in each contract', () => {
  const photo = Uint8Array.of(1, 2, 3);
  expect(identityOf(draft({ photo }), random)).toMatchObject({ identity: { photo: null }, photo: undefined });
  expect(identityOf(draft({ photo, photoConsent: true }), random).identity.photo.size).toBe(3);
  const hash = () => identityOf(draft({ phone: '555 0100' }), random).identity.phoneHash;
  expect(hash()).not.toBe(hash());
});

test('cutting a long text loses nothing and splits no character', () => {
  const run = fc
    .tuple(fc.constantFrom('a', ' ', '\n', '𝄞', 'word '), fc.nat(9000))
    .map(([text, times]) => text.repeat(times));
  fc.assert(
    fc.property(fc.array(run, { maxLength: 5 }), (runs) => {
      const parts = partsOf(runs.join(''));
      expect(parts.join('')).toBe(runs.join(''));
      expect(parts.every((part) => part.isWellFormed() && part.length <= 8000)).toBe(true);
    }),
  );
});
