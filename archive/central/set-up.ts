// The central store's tables and roles. The database, not our code, keeps a desk to appending its own rows.
import { createHash, createHmac, pbkdf2Sync, randomBytes } from 'node:crypto';
import pg from 'pg';
import { ChirographError } from '../../core/text/error.ts';
import { VERSION } from '../stored-json.ts';
import type { Address } from './address.ts';
import { checkVersion, withCentral, withDatabase } from './connection.ts';
import { say } from './messages.ts';

export type RoleKind = 'desk' | 'office';

// An entry's key is its hash, not its number: when a journal forks, both histories arrive, and neither is lost.
// Desks get no grant on `desk` or `received_at`, so the server alone fills them in.
// A desk cannot list the entries that it lost in a restore, so an erasure also takes its contract's earlier rows.
const TABLES = `
  CREATE SCHEMA chirograph;
  CREATE TABLE chirograph.format (version integer NOT NULL);
  INSERT INTO chirograph.format VALUES (${VERSION});

  CREATE TABLE chirograph.entries (
    desk text NOT NULL DEFAULT session_user, hash text NOT NULL, journal uuid NOT NULL, sequence bigint NOT NULL,
    line text NOT NULL, erases text[], received_at timestamptz NOT NULL DEFAULT now(),
    about text COLLATE "C" GENERATED ALWAYS AS (substring(line FROM '"contract":"([0-9a-f-]{36})"')) STORED,
    PRIMARY KEY (desk, hash),
    CHECK (hash = encode(sha256(convert_to(substr(line, 84, length(line) - 84), 'UTF8')), 'hex')));
  CREATE INDEX ON chirograph.entries (desk, journal, sequence, hash);
  CREATE INDEX ON chirograph.entries (desk, about);
  CREATE INDEX ON chirograph.entries (desk) WHERE erases IS NOT NULL;

  CREATE TABLE chirograph.contents (
    number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    desk text NOT NULL DEFAULT session_user, hash text NOT NULL, details bytea NOT NULL, pdf bytea,
    contract text COLLATE "C", day text COLLATE "C", amount text COLLATE "C", currency text, assurance text,
    folded text, grams text[] COLLATE "C",
    PRIMARY KEY (desk, hash), FOREIGN KEY (desk, hash) REFERENCES chirograph.entries);
  ALTER TABLE chirograph.contents ALTER pdf SET STORAGE EXTERNAL;
  CREATE INDEX ON chirograph.contents (contract);
  CREATE INDEX ON chirograph.contents (day);
  CREATE INDEX ON chirograph.contents USING gin (grams);

  CREATE TABLE chirograph.heads (
    number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    desk text NOT NULL DEFAULT session_user, journal uuid NOT NULL, sequence bigint NOT NULL, head text NOT NULL,
    received_at timestamptz NOT NULL DEFAULT now());
  CREATE INDEX ON chirograph.heads (desk, journal, number);

  GRANT USAGE ON SCHEMA chirograph TO chirograph_desk, chirograph_office;
  GRANT SELECT ON chirograph.format, chirograph.entries, chirograph.heads TO chirograph_desk, chirograph_office;
  GRANT INSERT (hash, journal, sequence, line, erases) ON chirograph.entries TO chirograph_desk;
  GRANT INSERT (hash, details, pdf, contract, day, amount, currency, assurance, folded, grams)
    ON chirograph.contents TO chirograph_desk;
  GRANT INSERT (journal, sequence, head) ON chirograph.heads TO chirograph_desk;
  GRANT SELECT ON chirograph.contents TO chirograph_office;

  ALTER TABLE chirograph.entries ENABLE ROW LEVEL SECURITY;
  ALTER TABLE chirograph.heads ENABLE ROW LEVEL SECURITY;
  CREATE POLICY own ON chirograph.entries TO chirograph_desk USING (desk = session_user);
  CREATE POLICY own ON chirograph.heads TO chirograph_desk USING (desk = session_user);
  CREATE POLICY every ON chirograph.entries FOR SELECT TO chirograph_office USING (true);
  CREATE POLICY every ON chirograph.heads FOR SELECT TO chirograph_office USING (true);

  CREATE VIEW chirograph.erasures AS
    SELECT desk, unnest(erases) AS hash FROM chirograph.entries WHERE erases IS NOT NULL
    UNION SELECT desk, earlier.hash FROM chirograph.entries erasure JOIN chirograph.entries earlier USING (desk, about)
      WHERE erasure.erases IS NOT NULL AND earlier.erases IS NULL AND earlier.received_at < erasure.received_at;
  GRANT SELECT ON chirograph.erasures TO chirograph_office;

  CREATE FUNCTION chirograph.erase_requested(only_desk text) RETURNS bigint
    LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
    WITH gone AS (
      DELETE FROM chirograph.contents c USING chirograph.erasures e
      WHERE (c.desk, c.hash) = (e.desk, e.hash) AND c.desk = coalesce(only_desk, c.desk) RETURNING 1)
    SELECT count(*) FROM gone $$;
  REVOKE ALL ON FUNCTION chirograph.erase_requested FROM PUBLIC;
  GRANT EXECUTE ON FUNCTION chirograph.erase_requested TO chirograph_office;`;

/** Safe to repeat. False when the database was set up already. */
export function initCentral(address: Address): Promise<boolean> {
  return withDatabase(address, async (sql) => {
    await sql('BEGIN');
    if ((await sql(`SELECT FROM pg_namespace WHERE nspname = 'chirograph'`)).length > 0) {
      await checkVersion(sql, address);
      return false;
    }
    for (const group of ['chirograph_desk', 'chirograph_office']) {
      if ((await sql('SELECT FROM pg_roles WHERE rolname = $1', group)).length === 0)
        await sql(`CREATE ROLE ${group}`);
    }
    await sql(TABLES);
    await sql('COMMIT');
    return true;
  });
}

/**
 * Makes a role, or gives one a new password. `keep` gets the URL that it connects with, and the change is made only
 * once that is safe.
 */
export async function addRole(
  address: Address,
  kind: RoleKind,
  name: string,
  keep: (url: string) => Promise<void>,
): Promise<void> {
  if (!/^[a-z][a-z0-9_-]{0,62}$/.test(name)) throw new ChirographError(say('badName', { name }));
  const [group, role] = [`chirograph_${kind}`, pg.escapeIdentifier(name)];
  const password = randomBytes(24).toString('hex');
  const login = `LOGIN PASSWORD ${pg.escapeLiteral(scramVerifier(password))}`;
  await withCentral(address, async (sql) => {
    const [known] = await sql<{ member: boolean }>(
      'SELECT EXISTS (SELECT FROM pg_auth_members WHERE member = r.oid AND roleid = $2::regrole) AS member FROM pg_roles r WHERE rolname = $1',
      name,
      group,
    );
    if (known && !known.member) throw new ChirographError(say('roleTaken', { name }));
    await sql('BEGIN');
    await sql(known ? `ALTER ROLE ${role} ${login}` : `CREATE ROLE ${role} ${login} IN ROLE ${group}`);
    const [{ database = '' } = {}] = await sql<{ database?: string }>(
      'SELECT current_database() AS database',
    );
    const url = Object.assign(new URL(address.url), { pathname: `/${encodeURIComponent(database)}` });
    for (const [key, value] of [
      ['user', name],
      ['password', password],
    ] as const) {
      // A URL with no host, for a socket, can take these only as parameters.
      if (url.host) url.searchParams.delete(key);
      else url.searchParams.set(key, value);
    }
    await keep(Object.assign(url, { username: name, password }).href);
    await sql('COMMIT');
  });
}

/** The server gets only this (RFC 7677), so the password cannot reach its statement log. */
function scramVerifier(password: string): string {
  const [salt, rounds] = [randomBytes(16), 4096];
  const salted = pbkdf2Sync(password, salt, rounds, 32, 'sha256');
  const key = (label: string) => createHmac('sha256', salted).update(label).digest();
  const stored = createHash('sha256').update(key('Client Key')).digest('base64');
  return `SCRAM-SHA-256$${rounds}:${salt.toString('base64')}$${stored}:${key('Server Key').toString('base64')}`;
}
