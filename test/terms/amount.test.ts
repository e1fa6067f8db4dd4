import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatAmount, parseAmount } from '../../core/terms/amount.ts';

test.each([
  ['', ''],
  ['1250', '1250'],
  ['1250.50', '1250.50'],
  ['1250,5', '1250.5'],
  ['1,250.50', '1250.50'],
  ['1.250,50', '1250.50'],
  ['1\u00a0250,500', '1250.500'],
  ['1’250.50', '1250.50'],
  ['1.250.000', '1250000'],
  ['12,50,000.25', '1250000.25'],
  ['0.125', '0.125'],
  ['1250.125', '1250.125'],
  [',5', '0.5'],
  ['007', '7'],
  ['1.250,-', '1250'],
  ['١٬٢٥٠٫٥٠', '1250.50'],
  ['١٫٢٥٠', '1.250'],
  ['१२५०', '1250'],
  ['１２５０', '1250'],
  ['123456789012345678901234.10', '123456789012345678901234.10'],
])('%s is exactly %s', (typed, value) => {
  expect(parseAmount(typed)).toEqual({ kind: 'exact', value });
});

test.each(['1.234', '1,234'])('%s is asked about', (typed) => {
  expect(parseAmount(typed)).toEqual({ kind: 'ambiguous', whole: '1234', fraction: '1.234' });
});

test.each(['-5', '€5', '1e3', '1,2,3', '1.23.456,7', '12 34', '1,234.567.8', '.', 'ten', '1'.repeat(25)])(
  '%s is refused',
  (typed) => expect(parseAmount(typed).kind).toBe('invalid'),
);

test('a shown amount reads back with every digit', () => {
  const amounts = fc.tuple(fc.bigInt(0n, 10n ** 24n - 1n), fc.stringMatching(/^(\.\d{1,12})?$/));
  fc.assert(
    fc.property(amounts, fc.constantFrom('en', 'de', 'uk', 'ar'), ([whole, fraction], language) => {
      const value = `${whole}${fraction}`;
      const reading = parseAmount(formatAmount(value, '', language));
      expect(reading.kind === 'ambiguous' ? reading.fraction : reading.value).toBe(value);
    }),
  );
  expect(formatAmount('1250.50', 'EUR', 'de')).toBe('1\u202f250,50\u00a0EUR');
});

test.each(['500²', '①00', '1.5₀'])(
  '%s is refused, since a raised or circled digit is no part of a number',
  (typed) => {
    expect(parseAmount(typed).kind).toBe('invalid');
  },
);
