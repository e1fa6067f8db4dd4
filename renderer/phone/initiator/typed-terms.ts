import { BLANK_TERMS, termsField, type Terms } from '../../../core/protocol/record.ts';
import { parseAmount } from '../../../core/terms/amount.ts';
import type { Message } from '../../../core/text/message.ts';
import { refusalOf } from '../../ui/contract/refusal.ts';
import { say } from '../messages.ts';

export const NO_TERMS = { title: '', details: '', amount: '', currency: '', jurisdiction: '' };
export type TypedTerms = typeof NO_TERMS;
type Name = keyof TypedTerms;

interface Reading {
  readonly terms: Terms;
  readonly problems: Partial<Record<Name, Message>>;
  /** The two amounts that the typed one could mean, such as 1234 and 1.234. */
  readonly amounts: readonly string[];
}

/** `meant` is the user's choice between two readings of the amount. */
export function readTerms(typed: TypedTerms, meant: string | null, language: string): Reading {
  const amount = parseAmount(typed.amount);
  const amounts = amount.kind === 'ambiguous' ? [amount.whole, amount.fraction] : [];
  const terms = {
    ...BLANK_TERMS,
    title: typed.title.trim(),
    details: typed.details.trim(),
    amount: amount.kind === 'exact' ? amount.value : (amounts.find((value) => value === meant) ?? ''),
    currency: typed.currency.trim().toUpperCase(),
    language,
    jurisdiction: typed.jurisdiction.trim(),
  };
  const refusal = (name: Name) => refusalOf(termsField.members[name], terms[name]);
  const unchosen = amounts.length > 0 && !terms.amount ? say('chooseAmount') : undefined;
  const problems = {
    title: terms.title ? refusal('title') : say('titleMissing'),
    details: refusal('details'),
    amount: amount.kind === 'invalid' ? amount.reason : unchosen,
    currency: refusal('currency') && say('notCurrency'),
    jurisdiction: refusal('jurisdiction'),
  };
  return { terms, problems, amounts };
}
