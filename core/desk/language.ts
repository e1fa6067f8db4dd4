import { z } from 'zod';
import { LANGUAGES, type Language } from '../text/languages.ts';

export const language = z.enum(Object.keys(LANGUAGES) as Language[]);
