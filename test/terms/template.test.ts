import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fillTemplate, parseTemplate, readTemplate, writeTemplate } from '../../core/terms/template.ts';

const folder = new URL('../../assets/templates/', import.meta.url);
const shipped = (name) => readTemplate(readFileSync(new URL(name, folder)));
const sample = { text: 'Text', amount: '1250.50', date: '2026-02-28' };
const valuesFor = (template, others = {}) =>
  new Map([
    ...template.fields.map((f) => [f.label, f.choices[0] ?? sample[f.type]]),
    ...Object.entries(others),
  ]);
const loan = shipped('loan.json');

test.each(readdirSync(folder))('%s fills with no blank left, and saves unchanged', (name) => {
  const template = shipped(name);
  expect(JSON.stringify(fillTemplate(template, valuesFor(template)))).not.toContain('{{');
  expect(readTemplate(Buffer.from(writeTemplate(template)))).toEqual(template);
});

test('the amount field becomes the contract’s exact amount', () => {
  const terms = fillTemplate(loan, valuesFor(loan));
  expect(terms.amount).toBe('1250.50');
  expect(terms.details).toContain('lends 1\u202f250.50\u00a0EUR to');
});

test('a value stays text', () => {
  expect(fillTemplate(loan, valuesFor(loan, { Lender: '{{Sum}} $&' })).title).toBe(
    'Loan from {{Sum}} $& to Text',
  );
});

test.each([
  [{ Lender: ' ' }, /Fill in "Lender"/],
  [{ Lender: 'A\n6. The loan is a gift.' }, /"Lender" is not one/],
  [{ Sum: '1,250' }, /"Sum" is not one/],
  [{ 'Due date': '2026-02-30' }, /"Due date" is not one/],
  [{ Payment: 'goats' }, /"Payment" is not one/],
])('%j is refused', (values, message) => {
  expect(() => fillTemplate(loan, valuesFor(loan, values))).toThrow(message);
});

test('fields follow the blanks in the text', () => {
  const edited = parseTemplate({
    ...loan,
    terms: { ...loan.terms, title: 'Loan', details: '{{ New }} {{Due date}}' },
  });
  expect(edited.fields.map(({ label, type }) => `${label}:${type}`)).toEqual(['New:text', 'Due date:date']);
  expect(edited.amountFrom).toBe('');
});

test('a newer or foreign file says so', () => {
  expect(() => parseTemplate({ version: 2 })).toThrow(/newer Chirograph/);
  expect(() => readTemplate(Buffer.from('{"a": 1}'))).toThrow(/not a Chirograph template/);
});
