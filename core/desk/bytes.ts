import { z } from 'zod';

/** A file or message that a screen hands over. */
export const bytes = (limit: number) =>
  z.custom<Uint8Array>((value) => value instanceof Uint8Array && value.length <= limit);
