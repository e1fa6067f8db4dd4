import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { addTrustFile, loadTrust, removeTrustFile, trustFolder } from '../archive/trust-folder.ts';
import type { TrustStore } from '../core/attestation/trust-store.ts';
import { TRUST_FILE_LIMIT } from '../core/attestation/trust/build.ts';
import { trustCalls } from '../core/desk/trust.ts';
import type { Desk } from './desk.ts';
import { implement } from './ipc/service.ts';

let cached: { listing: string; loaded: Awaited<ReturnType<typeof loadTrust>> } | undefined;

/** The shipped roots, and what the operator added. */
export async function trustOf(desk: Desk): Promise<TrustStore> {
  return (await load(desk)).trust;
}

/** Built again only when the folder has changed, which the command line may also do. */
async function load({ home }: Desk) {
  const folder = trustFolder(home);
  const listing = await listingOf(folder);
  if (cached?.listing !== listing) cached = { listing, loaded: await loadTrust([folder]) };
  return cached.loaded;
}

async function listingOf(folder: string): Promise<string> {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  const changedAt = async (name: string) => (await stat(join(folder, name)).catch(() => undefined))?.ctimeMs;
  return JSON.stringify([names, await Promise.all(names.map(changedAt))]);
}

export const service = implement(trustCalls, (desk) => ({
  list: async () => ({ files: (await load(desk)).report, limit: TRUST_FILE_LIMIT }),
  async add(file) {
    await addTrustFile(trustFolder(desk.home), file);
  },
  remove: (name) => removeTrustFile(trustFolder(desk.home), name),
}));
