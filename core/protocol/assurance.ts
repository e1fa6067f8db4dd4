export const ASSURANCES = ['none', 'deferred', 'witnessed', 'hardware'] as const;
export type Assurance = (typeof ASSURANCES)[number];

/** `deferred` proves nothing yet, so policy ranks it with `none`. */
const RANK: Record<Assurance, number> = { none: 0, deferred: 0, witnessed: 1, hardware: 2 };

export const meets = (assurance: Assurance, minimum: Assurance): boolean => RANK[assurance] >= RANK[minimum];
