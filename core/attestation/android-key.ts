// Android Key Attestation (source.android.com, "Key and ID attestation"), bare or inside a WebAuthn registration.
import { equalBytes } from '../encoding/bytes.ts';
import { checkSameKey, type Inquiry } from './inquiry.ts';
import { say } from './messages.ts';
import { damaged, excerpt, refuse } from './refusal.ts';
import { authorityDepth, extensionOf, labelOf, type Certificate } from './x509/certificate.ts';
import { checkChain } from './x509/chain.ts';
import {
  booleanOf,
  childrenOf,
  inside,
  numberOf,
  octetsOf,
  readElement,
  TAG,
  type Element,
} from './x509/der.ts';
import { attestsUsersKey } from './x509/leaf.ts';

const KEY_DESCRIPTION = '1.3.6.1.4.1.11129.2.1.17';
const PROVISIONING_INFO = '1.3.6.1.4.1.11129.2.1.30';

const AUTHORISATION = {
  purpose: 1,
  noAuthRequired: 503,
  userAuthType: 504,
  allApplications: 600,
  createdAt: 701,
  origin: 702,
  rootOfTrust: 704,
  application: 709,
};
const LEVEL = { tee: 1, strongBox: 2 };
const BOOT = { verified: 0, selfSigned: 1 };
const PURPOSE_SIGN = 2;
const ORIGIN_GENERATED = 0;
const LATEST_TIME = Date.UTC(9999, 0);

type Authorisations = (name: keyof typeof AUTHORISATION) => Element | undefined;

/** Throws unless the chain, leaf first, shows a key that was made in secure hardware. */
export async function checkAndroidKey(
  chain: readonly Certificate[],
  challenge: Uint8Array | null,
  inquiry: Inquiry,
): Promise<void> {
  const [leaf = damaged('X.509')] = chain;
  const fields = childrenOf(extensionOf(leaf, KEY_DESCRIPTION) ?? refuse(say('androidNoDescription')));
  const [, attestationLevel, , keyLevel, attestedChallenge, , softwareList, hardwareList] = fields;
  const [software, hardware] = [authorisationsIn(softwareList), authorisationsIn(hardwareList)];

  checkSameKey(inquiry, leaf.key);
  if (challenge && !equalBytes(octetsOf(attestedChallenge), challenge)) refuse(say('otherChallenge'));
  const levels = [numberOf(attestationLevel), numberOf(keyLevel)];
  if (levels.some((level) => level !== LEVEL.tee && level !== LEVEL.strongBox))
    refuse(say('androidSoftware'));
  checkAuthorisations(software, hardware, inquiry);
  inquiry.reasons.push(say(levels.includes(LEVEL.tee) ? 'androidTee' : 'androidStrongBox'));

  // Google lets factory certificates serve past their expiry. Remotely provisioned ones are meant to run out.
  const createdAt = hardware('createdAt') ?? software('createdAt');
  const madeAt = (path: readonly Certificate[]) =>
    createdAt && isProvisioned(path) ? Math.min(numberOf(createdAt), LATEST_TIME) : undefined;
  await checkChain(chain, { purpose: 'android', madeAt, unmarkedIssuer: true, checkPath }, inquiry);
  reportBoot(hardware('rootOfTrust'), inquiry);
  reportUse(software, hardware, inquiry);
}

const isProvisioned = (path: readonly Certificate[]): boolean =>
  path.some(({ extensions }) => extensions.has(PROVISIONING_INFO));

function checkPath(path: readonly Certificate[]): void {
  const [, issuer] = path;
  // Any attested key can sign a further certificate, so only the description nearest the root is the hardware's.
  if (path.slice(1).some(({ extensions }) => extensions.has(KEY_DESCRIPTION))) refuse(say('androidExtended'));
  // Only factories left the authority's flag off. Google's root also certifies keys that sign anything, such as a
  // virtual machine's.
  if (issuer && authorityDepth(issuer) === null && (isProvisioned(path) || attestsUsersKey(issuer)))
    refuse(say('notAuthority', { subject: labelOf(issuer) }));
}

function checkAuthorisations(software: Authorisations, hardware: Authorisations, { claim }: Inquiry): void {
  const [origin, purposes] = [hardware('origin'), hardware('purpose')];
  if (!origin || numberOf(origin) !== ORIGIN_GENERATED) refuse(say('importedKey'));
  if (software('allApplications') ?? hardware('allApplications')) refuse(say('androidShared'));
  if (claim && !(purposes && childrenOf(purposes, TAG.set).map(numberOf).includes(PURPOSE_SIGN)))
    refuse(say('androidNotSigning'));
}

function reportBoot(rootOfTrust: Element | undefined, { details, warnings, facts }: Inquiry): void {
  if (!rootOfTrust) return void warnings.push(say('bootUnknown'));
  const [, locked, state] = childrenOf(rootOfTrust);
  if (!booleanOf(locked) || numberOf(state) > BOOT.selfSigned) {
    facts.bootState = 'unlocked';
    warnings.push(say('bootUnlocked'));
  } else if (numberOf(state) === BOOT.verified) {
    facts.bootState = 'verified';
    details.push(say('bootVerified'));
  } else {
    facts.bootState = 'custom';
    warnings.push(say('bootCustom'));
  }
}

function reportUse(software: Authorisations, hardware: Authorisations, { details, facts }: Inquiry): void {
  const guarded = !hardware('noAuthRequired') && hardware('userAuthType') !== undefined;
  facts.userVerified ??= guarded;
  details.push(say(guarded ? 'androidUserVerified' : 'androidUserNotVerified'));
  const packages = packagesIn(software('application'));
  if (packages) details.push(say('androidApps', { packages }));
}

/** The system writes this part, not the hardware. It is only reported, so damage to it decides nothing. */
function packagesIn(application: Element | undefined): string {
  try {
    const [infos] = childrenOf(readElement(octetsOf(application)));
    const names = childrenOf(infos, TAG.set).map((info) =>
      new TextDecoder().decode(octetsOf(childrenOf(info)[0])),
    );
    return excerpt(names.join(', '));
  } catch {
    return '';
  }
}

function authorisationsIn(list: Element | undefined): Authorisations {
  const entries = childrenOf(list);
  return (name) => {
    const entry = entries.find(({ number }) => number === AUTHORISATION[name]);
    return entry && inside(entry);
  };
}
