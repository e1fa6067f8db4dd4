import { createContext, useContext } from 'react';
import type { TrustStore } from '../../core/attestation/trust-store.ts';
import type { FileReport } from '../../core/attestation/trust/build.ts';
import type { Environment } from '../../core/protocol/signing.ts';
import type { Link } from '../ui/link/index.ts';
import { random } from '../ui/random.ts';
import type { Route } from './route.ts';
import type { Database } from './storage/database.ts';
import type { Profile } from './storage/schema.ts';

/** What every screen after set-up can rely on. */
export interface Phone {
  readonly database: Database;
  readonly profile: Profile;
  /** The shipped roots and the user's files, as any other verifier might hold them. */
  readonly trust: TrustStore;
  readonly trustFiles: readonly FileReport[];
  readonly saveProfile: (profile: Profile) => Promise<void>;
  readonly reloadTrust: () => Promise<void>;
  readonly go: (route: Route) => void;
}

export const PhoneContext = createContext<Phone | null>(null);
export const usePhone = (): Phone => useContext(PhoneContext) as Phone;

export function environmentOf({ trust }: Phone, link?: Link): Environment {
  return {
    trust,
    random,
    now: () => new Date(),
    signingTime: link && ((nonce) => link.signingTime(nonce)),
  };
}
