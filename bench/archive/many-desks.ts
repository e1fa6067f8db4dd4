import { join } from 'node:path';
import { parseAddress, type Address } from '../../archive/central/address.ts';
import { checkDesks } from '../../archive/central/check-desks.ts';
import { withCentral } from '../../archive/central/connection.ts';
import { push } from '../../archive/central/push.ts';
import { addRole, initCentral } from '../../archive/central/set-up.ts';
import { startPostgres } from '../../test/support/postgres.ts';
import { examineStandIn, standInArchive } from './stand-ins.ts';

export interface Pushes {
  /** Contracts a second. */
  readonly alone: number;
  readonly together: number;
  /** Whether every desk's journal checks at head office, with each of its contracts there once. */
  readonly complete: boolean;
}

/** One desk pushes alone, and then `desks` others at once, each with its own role and connection. */
export async function pushManyDesks(
  folder: string,
  desks: number,
  contracts: number,
  bytes: number,
): Promise<Pushes> {
  const server = await startPostgres();
  try {
    const owner = parseAddress(server.url);
    await initCentral(owner);
    const pushes: (() => Promise<unknown>)[] = [];
    for (let number = 0; number <= desks; number++) {
      const archive = await standInArchive(join(folder, `desk-${number}`), contracts, bytes);
      const keep = (address: Address) => pushes.push(() => push(archive, address));
      await addRole(owner, 'desk', `desk-${number}`, async (url) => void keep(parseAddress(url)));
    }
    const rateOf = async (some: typeof pushes) => {
      const start = performance.now();
      await Promise.all(some.map((run) => run()));
      return (1000 * some.length * contracts) / (performance.now() - start);
    };
    const [alone, together] = [await rateOf(pushes.slice(0, 1)), await rateOf(pushes.slice(1))];
    let whole = 0;
    await withCentral(owner, async (sql) => {
      for await (const report of checkDesks(sql, { examine: examineStandIn })) {
        if (report.ok && report.contracts === contracts) whole++;
      }
    });
    return { alone, together, complete: whole === desks + 1 };
  } finally {
    await server.remove();
  }
}
