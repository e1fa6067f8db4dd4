// A search of an archive and its answer, as the desk's page, the command line and both stores exchange them.
import { z } from 'zod';
import { ASSURANCES, type Assurance } from '../protocol/assurance.ts';

export const AMOUNT = /^\d{1,24}(\.\d{1,12})?$/;

export const querySchema = z.strictObject({
  text: z.string().max(500).optional(),
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  minAmount: z.string().regex(AMOUNT).optional(),
  maxAmount: z.string().regex(AMOUNT).optional(),
  currency: z.string().max(3).optional(),
  assurance: z.enum(ASSURANCES).optional(),
  limit: z.int().min(1).optional(),
  offset: z.int().min(0).optional(),
});

export type Query = z.infer<typeof querySchema>;

export interface Hit {
  readonly id: string;
  /** Of its entry in the journal. */
  readonly sequence: number;
  /** Inside the archive's folder. */
  readonly path: string;
  readonly title: string;
  readonly signers: readonly string[];
  /** The date of the seal, where it was made. */
  readonly date: string;
  readonly amount: string;
  readonly currency: string;
  /** The weakest among the counterparties' keys when it was archived, or that of the only signer. */
  readonly assurance: Assurance;
  readonly practice: boolean;
  /** It carries an RFC 3161 timestamp. Only a verdict says whether that can be trusted. */
  readonly timestamped: boolean;
  readonly imported: boolean;
  /** Only from the central store. */
  readonly desk?: string;
}

export interface Found {
  /** The last archived first. */
  readonly hits: readonly Hit[];
  readonly more: boolean;
}
