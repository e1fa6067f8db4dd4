// Terms as they are being typed, and the step from there to terms that a record can hold.
import { BLANK_TERMS, termsField, type Terms } from '../../../core/protocol/record.ts';
import { explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { exactAmount, typedAmount, type TypedAmount } from './amount-field.tsx';
import { say } from './messages.ts';

export type TermsForm = Omit<Terms, 'amount'> & { readonly amount: TypedAmount };
export type TermsErrors = Partial<Record<keyof Terms, Message>>;

export function termsFormOf(terms: Partial<Terms> = {}): TermsForm {
  return { ...BLANK_TERMS, ...terms, amount: typedAmount(terms.amount ?? '') };
}

const MALFORMED: TermsErrors = {
  title: say('titleMissing'),
  currency: say('currencyForm'),
  language: say('languageForm'),
};

/** The terms, or what is wrong with each field. */
export function readTermsForm(form: TermsForm): { terms: Terms | null; errors: TermsErrors } {
  const amount = exactAmount(form.amount);
  const terms: Terms = {
    type: form.type.trim(),
    category: form.category.trim(),
    title: form.title.trim(),
    details: form.details.trimEnd(),
    amount: typeof amount === 'string' ? amount : '',
    currency: form.currency.trim().toUpperCase(),
    language: form.language
      .trim()
      .replaceAll('_', '-')
      .replace(/^[A-Z]+/i, (base) => base.toLowerCase()),
    jurisdiction: form.jurisdiction.trim(),
  };
  const errors: TermsErrors = typeof amount === 'string' ? {} : { amount };
  if (terms.amount && !terms.currency) errors.currency = say('currencyMissing');
  for (const name of Object.keys(terms) as (keyof Terms)[]) {
    try {
      termsField.members[name].parse(terms[name], name);
    } catch (error) {
      const { code } = explain(error);
      const length = code === 'record.tooLong' && name !== 'currency' ? say('tooLong') : MALFORMED[name];
      errors[name] =
        code === 'record.separator' ? say('controlCharacter') : (length ?? say('controlCharacter'));
    }
  }
  return { terms: Object.keys(errors).length === 0 ? terms : null, errors };
}
