// A contract as a search index holds it, and a query as conditions on that. SQLite and PostgreSQL share both.
import type { Act } from '../../core/desk/act.ts';
import type { Found, Hit, Query } from '../../core/desk/archive-query.ts';
import { ASSURANCES } from '../../core/protocol/assurance.ts';
import type { Summary } from '../details.ts';
import type { FileEntry } from '../entry.ts';
import { dayOf } from '../layout.ts';
import { fold, gramsToFind } from './fold.ts';

export const DEFAULT_LIMIT = 50;

export interface Listing {
  readonly hit: Hit;
  /** Sorts as text in the order of its value. */
  readonly amount: string | null;
  readonly folded: string;
}

/** With no summary, because the entry's details are damaged, the contract can still be found by date and number. */
export function listingOf(entry: FileEntry, summary: Summary | undefined): Listing {
  const { title = '', amount = '', currency = '', practice = false, signers = [] } = summary ?? {};
  const judged = signers.length > 1 ? signers.slice(1) : signers;
  const hit: Hit = {
    id: entry.contract,
    sequence: entry.sequence,
    path: entry.file.path,
    title,
    signers: signers.map((signer) => signer.name),
    date: summary ? dayOf(summary) : entry.file.path.split('/').slice(1, 4).join('-'),
    amount,
    currency,
    assurance: ASSURANCES.find((level) => judged.some((signer) => signer.assurance === level)) ?? 'none',
    practice,
    timestamped: summary?.timestamped ?? false,
    imported: entry.kind === 'imported',
  };
  const people = signers.flatMap((signer) => [signer.name, signer.email]);
  const rest = summary
    ? [summary.type, summary.category, summary.jurisdiction, summary.text, ...summary.files]
    : [];
  return {
    hit,
    amount: amount ? amountKey(amount) : null,
    folded: fold([title, ...people, ...rest].join(' ')),
  };
}

/** The words that a notary's entry adds to its contract's. */
export const foldedNames = (act: Act | undefined): string =>
  fold(act?.people.map(({ name }) => name).join(' ') ?? '');

export const joinFolded = (...texts: string[]): string => texts.filter(Boolean).join(' ');

export interface Conditions {
  /** What the index must hold for a contract to be worth testing. */
  readonly grams: readonly string[];
  /** SQL with one `?` each, and its value. */
  readonly tests: readonly (readonly [sql: string, value: string])[];
}

/** `position` names the store's function for finding a text inside another. */
export function conditionsOf(query: Query, position: 'instr' | 'strpos'): Conditions {
  const text = query.text?.trim() ?? '';
  const id = isContractNumber(text) ? text.toLowerCase() : undefined;
  const words = id ? [] : [...new Set(fold(text).split(' '))].filter(Boolean);
  const tests: [string, string | undefined][] = [
    ['contract >= ?', id],
    ['contract < ?', id && `${id}z`],
    ['day >= ?', query.from],
    ['day <= ?', query.to],
    ['amount >= ?', query.minAmount && amountKey(query.minAmount)],
    ['amount <= ?', query.maxAmount && amountKey(query.maxAmount)],
    ['currency = ?', query.currency?.toUpperCase()],
    ['assurance = ?', query.assurance],
    // Punctuation alone is in no folded text, and should not list everything.
    ['contract = ?', !id && words.length === 0 ? text.replaceAll('\0', ' ') : undefined],
    ...words.map((word): [string, string] => [`${position}(folded, ?) > 0`, word]),
  ];
  return { grams: gramsToFind(words), tests: tests.flatMap(([sql, value]) => (value ? [[sql, value]] : [])) };
}

/** Takes one hit more than the limit, which tells whether there are more. */
export function pageOf(hits: readonly Hit[], { limit = DEFAULT_LIMIT }: Query): Found {
  return { hits: hits.slice(0, limit), more: hits.length > limit };
}

/** A UUID or its first group. Eight digits alone are more likely a number in the text. */
const isContractNumber = (text: string) =>
  /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f-]*$|^(?=.*\d)(?=.*[a-f])[0-9a-f]{8}$/i.test(text);

function amountKey(amount: string): string {
  const [whole = '', fraction = ''] = amount.split('.');
  return whole.padStart(24, '0') + fraction.padEnd(12, '0');
}
