import type { Sql } from '../../archive/central/connection.ts';
import { addressOf } from './options.ts';

type Office = typeof import('../../archive/central/office.ts');

/** Connects to the central store. Its driver is loaded only when it is asked for. */
export async function atHeadOffice<T>(
  central: string,
  step: (sql: Sql, office: Office) => Promise<T>,
): Promise<T> {
  const address = await addressOf(central);
  const { withCentral } = await import('../../archive/central/connection.ts');
  const office = await import('../../archive/central/office.ts');
  return withCentral(address, (sql) => step(sql, office));
}
