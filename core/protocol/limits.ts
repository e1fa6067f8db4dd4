/** Sizes are in bytes. Each is checked before anything of that size is built. */
export const LIMITS = {
  signers: 16,
  terms: 1_000_000,
  attachments: 50_000_000,
  files: 64,
  token: 65_536,
  annexItems: 32,
  record: 10_000_000,
  /** A ceremony's message: a record, its attachments and their framing. */
  message: 60_001_000,
} as const;
