// A template is terms with `{{Label}}` blanks, and a type for each blank.
import { utf8Length } from '../encoding/bytes.ts';
import { parseStrictJson } from '../encoding/strict-json.ts';
import { decodeUnicode } from '../encoding/unicode-file.ts';
import * as f from '../protocol/field.ts';
import { LIMITS } from '../protocol/limits.ts';
import { AMOUNT, ROLES, termsField, type Terms } from '../protocol/record.ts';
import { ChirographError } from '../text/error.ts';
import type { Message } from '../text/message.ts';
import { formatAmount } from './amount.ts';
import { say } from './messages.ts';

export const TEMPLATE_VERSION = 1;
export const FIELD_TYPES = ['text', 'amount', 'date', 'choice'] as const;

const BLANK = /\{\{([^{}\n]{1,80})\}\}/g;

const templateField = f.struct({
  label: f.filledLine(320),
  type: f.oneOf(FIELD_TYPES),
  choices: f.list(f.filledLine(1000), 0, 50),
});

const template = f.struct({
  version: f.count(TEMPLATE_VERSION),
  id: f.formatted(64, 'a-z, 0-9 and hyphens', /^[a-z0-9][a-z0-9-]*$/),
  name: f.filledLine(400),
  /** Visitors may choose it at a self-service desk. */
  approved: f.flag,
  terms: termsField,
  fields: f.list(templateField, 0, 100),
  /** The label of the field whose value is the contract's amount. Empty to keep the amount of `terms`. */
  amountFrom: f.line(320),
  roles: f.list(f.oneOf(ROLES), 1, LIMITS.signers),
});

export type TemplateField = f.ValueOf<typeof templateField>;
export type Template = f.ValueOf<typeof template>;

/** Values by label: an exact decimal for an amount, YYYY-MM-DD for a date, and one line for the others. */
export type TemplateValues = ReadonlyMap<string, string>;

export function readTemplate(file: Uint8Array): Template {
  return blaming(() => parseStrictJson(decodeUnicode(file)));
}

export function parseTemplate(value: unknown): Template {
  return blaming(() => value);
}

export const writeTemplate = (value: Template): string =>
  `${JSON.stringify(parseTemplate(value), null, 2)}\n`;

export const hasBlank = (text: string): boolean => text.search(BLANK) !== -1;

/** One field for each blank, in the order of the text. A blank that `known` lacks is a text field. */
export function fieldsOf(
  { title, details }: Pick<Terms, 'title' | 'details'>,
  known: readonly TemplateField[],
): TemplateField[] {
  const labels = [...`${title}\n${details}`.matchAll(BLANK)].map((match) => match[1]?.trim() ?? '');
  return [...new Set(labels.filter(Boolean))].map(
    (label) => known.find((field) => field.label === label) ?? { label, type: 'text', choices: [] },
  );
}

/** Blanks are filled in one pass, so a value that looks like a blank stays as it was typed. */
export function fillTemplate({ terms, fields, amountFrom }: Template, values: TemplateValues): Terms {
  const texts = new Map(
    fields.map((field) => [field.label, textFor(field, values.get(field.label)?.trim() ?? '', terms)]),
  );
  const fill = (text: string) =>
    text.replace(BLANK, (blank, label: string) => texts.get(label.trim()) ?? blank);
  const amount = amountFrom ? values.get(amountFrom)?.trim() : terms.amount;
  return termsField.parse(
    { ...terms, title: fill(terms.title), details: fill(terms.details), amount },
    'terms',
  );
}

/** Why a value cannot fill a field, if it cannot. */
export function fieldProblem({ label, type, choices }: TemplateField, value: string): Message | undefined {
  if (value === '') return say('fieldMissing', { label });
  const valid = {
    // One short line, so that a visitor at a self-service desk cannot lay a value out as a clause of its own.
    text: () => utf8Length(value) <= 500 && !/[\0-\x1f\x85\u2028\u2029]/.test(value),
    amount: () => AMOUNT.test(value),
    date: () => new Date(value).toJSON()?.slice(0, 10) === value,
    choice: () => choices.includes(value),
  };
  return valid[type]() ? undefined : say('fieldInvalid', { label });
}

function textFor(field: TemplateField, value: string, { currency, language }: Terms): string {
  const problem = fieldProblem(field, value);
  if (problem) throw new ChirographError(problem);
  return field.type === 'amount' ? formatAmount(value, currency, language) : value;
}

function blaming(read: () => unknown): Template {
  try {
    const value = f.asObject(read(), 'template');
    if (typeof value.version === 'number' && value.version > TEMPLATE_VERSION)
      throw new ChirographError(say('newerTemplate'));
    const parsed = template.parse(value, 'template');
    const fields = fieldsOf(parsed.terms, parsed.fields);
    const empty = fields.find((field) => field.type === 'choice' && field.choices.length === 0);
    if (empty) throw new ChirographError(say('noChoices', { label: empty.label }));
    const isAmount = fields.some((field) => field.label === parsed.amountFrom && field.type === 'amount');
    return template.parse({ ...parsed, fields, amountFrom: isAmount ? parsed.amountFrom : '' }, 'template');
  } catch (error) {
    if (!(error instanceof ChirographError) || error.code.startsWith('terms.')) throw error;
    throw new ChirographError(say('badTemplate', { cause: error.reason }), { cause: error });
  }
}
