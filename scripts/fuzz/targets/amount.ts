import { match, ok } from 'node:assert';
import { utf8 } from '../../../core/encoding/bytes.ts';
import { parseAmount } from '../../../core/terms/amount.ts';
import type { Target } from '../target.ts';

const significant = (text: string) => text.replace(/\D/g, '').replace(/^0+/, '');

export const target: Target = {
  seeds: () => ['1,250.50', '1.250,50', '1 250,–', '12,34,567', '1.234', '١٢٥٠٫٥٠'].map(utf8),
  run(input) {
    const typed = new TextDecoder().decode(input);
    const reading = parseAmount(typed);
    if (reading.kind === 'invalid') return reading;
    for (const value of reading.kind === 'exact' ? [reading.value] : [reading.whole, reading.fraction]) {
      match(value, /^((0|[1-9]\d{0,23})(\.\d{1,12})?)?$/);
      // Digits of other scripts are converted. A raised or circled one is no digit of the amount.
      if (!/[^\P{Nd}0-9]/u.test(typed))
        ok(significant(value) === significant(typed), `${typed} was read as ${value}.`);
    }
    return reading;
  },
};
