import { z } from 'zod';

/** `scrypt1:salt:hash`, both in hex. The tag fixes the cost, so that no file can ask for a ruinous one. */
export const adminPinSetting = z.string().regex(/^(scrypt1:[0-9a-f]{32}:[0-9a-f]{64})?$/);

export const kioskSettings = z.strictObject({
  /** Lock the desk whenever it starts. */
  enabled: z.boolean().default(false),
  startAtLogin: z.boolean().default(false),
  /** How long a locked desk waits for a touch or a key before it clears the screen. */
  idleSeconds: z.int().min(40).max(3600).default(120),
  /** `touch` shows the on-screen keyboard for a field that was touched. */
  keyboard: z.enum(['touch', 'always', 'never']).default('touch'),
  visitorDisplay: z.boolean().default(false),
});

export type KioskSettings = z.output<typeof kioskSettings>;
