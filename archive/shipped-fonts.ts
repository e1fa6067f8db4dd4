import { readFile } from 'node:fs/promises';
import type { FontSource } from '../core/pdf/font-source.ts';

export const shippedFonts: FontSource = (file) =>
  readFile(new URL(`../assets/fonts/${file}`, import.meta.url));
