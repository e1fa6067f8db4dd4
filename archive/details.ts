// The personal side of an entry, in a file of its own. The salt goes with the file, so once the file is erased its
// hash in the journal confirms no guess.
import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { keyFingerprint } from '../core/crypto/public-key.ts';
import { actSchema, type Act } from '../core/desk/act.ts';
import { ASSURANCES } from '../core/protocol/assurance.ts';
import { contractFiles } from '../core/protocol/bundle.ts';
import { hasTimestamp, initiatorOf, ROLES, type SignedRecord } from '../core/protocol/record.ts';
import type { Verdict } from '../core/protocol/verdict.ts';
import { ChirographError } from '../core/text/error.ts';
import { digestOf } from './disk.ts';
import type { Entry } from './entry.ts';
import { say } from './messages.ts';
import { parseStored, VERSION } from './stored-json.ts';

const summarySchema = z.object({
  title: z.string(),
  type: z.string(),
  category: z.string(),
  text: z.string(),
  amount: z.string().regex(/^(\d{1,24}(\.\d{1,12})?)?$/),
  currency: z.string(),
  jurisdiction: z.string(),
  /** When it was sealed or, until then, offered. */
  at: z.iso.datetime(),
  utcOffset: z.string().regex(/^[+-](0\d|1[0-4]):[0-5]\d$/),
  practice: z.boolean(),
  unattended: z.boolean(),
  timestamped: z.boolean().default(false),
  files: z.array(z.string()),
  signers: z.array(
    z.object({
      name: z.string(),
      email: z.string(),
      role: z.enum(ROLES),
      fingerprint: z.string(),
      /** As the desk's trust store gave it on the day. Null where the entry was made with no verdict at hand. */
      assurance: z.enum(ASSURANCES).nullable(),
    }),
  ),
});

const detailsSchema = z.object({
  contract: summarySchema.optional(),
  act: actSchema.optional(),
  note: z.string().optional(),
});

export type Summary = z.infer<typeof summarySchema>;
export type Details = z.infer<typeof detailsSchema>;

export function parseAct(value: unknown): Act {
  const { data, error } = actSchema.safeParse(value);
  if (data) return data;
  const [issue] = error.issues;
  const field = issue?.path.join('.') ?? '';
  const isDate = /credential\w+$/.test(field);
  throw new ChirographError(
    isDate ? say('badActDay', { field }) : say('badAct', { field, cause: issue?.message ?? '' }),
  );
}

/** The terms' text is kept only once they are sealed. */
export function summaryOf(record: SignedRecord, verdict?: Verdict): Summary {
  const { contract, signers, seal } = record;
  const { title, type, category, amount, currency, jurisdiction, practice, unattended } = contract;
  return {
    title,
    type,
    category,
    amount,
    currency,
    jurisdiction,
    practice,
    unattended,
    timestamped: hasTimestamp(record),
    text: seal ? contract.details : '',
    at: seal?.sealedAt ?? contract.createdAt,
    utcOffset: initiatorOf(record).utcOffset,
    files: contractFiles(contract).map((file) => file.name),
    signers: signers.map(({ name, email, key }, index) => ({
      name,
      email,
      role: contract.roles[index] ?? 'party',
      fingerprint: keyFingerprint(key),
      assurance: verdict?.signers[index]?.assurance ?? null,
    })),
  };
}

export function writeDetails(details: Details): string {
  return `${JSON.stringify({ version: VERSION, salt: randomBytes(16).toString('hex'), ...details }, null, 2)}\n`;
}

/** Null unless the bytes are the ones that the entry was made with. */
export function readDetails(entry: Entry, bytes: Uint8Array | null): Details | null {
  return bytes && digestOf(bytes) === entry.details ? parseStored(detailsSchema, bytes, 'details') : null;
}
