// A notary's entry, as the desk's page, the command line and the archive exchange it.
import { z } from 'zod';

const optional = (text: z.ZodType<string>) => text.nullish().transform((value) => value ?? '');
const words = optional(z.string().max(2000));
const day = optional(z.union([z.iso.date(), z.literal('')]));

/** What a notary records beyond the contract itself. */
export const actSchema = z.strictObject({
  kind: words,
  people: z
    .array(
      z.strictObject({
        name: words,
        address: words,
        identifiedBy: words,
        credentialIssued: day,
        credentialExpires: day,
      }),
    )
    .max(32)
    .default([]),
  fee: words,
  note: words,
});

export type Act = z.infer<typeof actSchema>;

/** With the time of its entry in the journal. */
export interface DatedAct {
  readonly time: string;
  readonly act: Act;
}
