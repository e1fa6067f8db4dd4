import { catalogue } from '../text/message.ts';

export const say = catalogue('attestation', {
  noToken: 'The key came with no evidence of where it is kept.',
  unknownKind: 'The evidence is of a kind that this version does not know ({kind}).',
  notSignersToken: 'Evidence of this kind ({kind}) cannot show where a signer’s key is kept.',
  unknownMember: 'The evidence has a part that this version does not know ({member}).',
  badMember: 'The part “{member}” of the evidence is missing or damaged.',
  damaged: 'The evidence is damaged: its {format} data cannot be read.',
  tooComplex: 'The evidence is too deeply nested or has too many parts.',
  unsupportedAlgorithm: 'The evidence uses an algorithm that is not accepted ({algorithm}).',
  unusableKey: 'The device made a kind of key that cannot sign contracts. It must be P-256, RSA or Ed25519.',
  badSignature: 'The signature on the evidence does not hold.',
  otherKey: 'The evidence is about another key.',
  otherContract: 'The evidence was made for another contract or another key.',
  otherChallenge: 'The evidence answers another challenge than the one given with it.',
  needsAssertions: 'The evidence is for a passkey or security key, but the key did not sign as one.',
  needsDirect: 'The evidence is for a key that signs directly, but the key signed as a passkey.',
  synced: 'This is a synced passkey: it is made to be copied between devices.',
  notAttestationCertificate: 'The certificate in the evidence was not issued for this use.',
  importedKey: 'The key was not made inside the device, so a copy may exist elsewhere.',

  noRoot: 'The certificates lead to “{issuer}”, which is not trusted here for this kind of evidence.',
  chainTooLong: 'The evidence holds more than {limit} certificates.',
  forgedLink: 'The certificate “{subject}” was not signed by “{issuer}”, though it claims to be.',
  notAuthority: 'The certificate “{subject}” was used to issue others, which it may not do.',
  criticalExtension: 'The certificate “{subject}” has a restriction that this version cannot check ({oid}).',
  notValidAt: 'The certificate “{subject}” was not valid on {time}. It runs from {from} to {until}.',
  revoked: 'The certificate “{subject}” has been revoked, according to {file}.',
  shippedRoot: 'The certificates lead to the maker’s root “{root}”, which comes with Chirograph.',
  addedRoot: 'This rests on the root “{root}”, which was added here from {file}.',
  expiredSince: 'A certificate expired on {date}, and nothing shows that the key was made before then.',
  issuedAfterSigning:
    'A certificate dates from {date}, which is after the time at which the key claims to have signed.',
  noRevocationData:
    'No revocation list for these certificates has been added, so revocation was not checked.',
  revocationPartial: 'No added list covers these certificates, so they may have been revoked: {subjects}.',
  revocationData: 'Revocation was checked against {file}, dated {date}.',
  revocationDataUndated: 'Revocation was checked against {file}, which has no date.',
  revocationDataStale: '{file} was due to be replaced on {date}, so it may miss later revocations.',
  revocationListForged: '{file} was ignored: it was not signed by the issuer that it names.',
  modelCompromised: 'According to {file}, this model ({model}) can no longer be trusted: {status}.',
  modelNotHardware: 'According to {file}, this model ({model}) does not keep its keys in hardware.',

  webauthnClientData:
    'The client data of the evidence is not that of a {type} request made by the page itself.',
  webauthnOrigin: 'The evidence claims another origin than the one given with it.',
  webauthnRpId: 'The evidence was made for another site than {rpId}.',
  webauthnNotPresent: 'The device did not report that anyone was present.',
  webauthnFormat: 'The device gave its evidence in a format that this version does not check ({format}).',
  webauthnNone: 'The device gave no evidence of where the key is kept.',
  webauthnSelf: 'The key only vouches for itself, which says nothing about where it is kept.',
  webauthnModel: 'The certificate is for another model of device than the evidence names.',
  securityKey: 'The certificates show that this key was made inside a security key.',
  windowsHello: 'The certificates show that this key was made in a computer’s TPM, and cannot leave it.',
  virtualTpm: 'The TPM’s maker ({maker}) also makes virtual TPMs, and the evidence does not tell them apart.',
  appleDevice: 'The certificates show that this key was made in the Secure Enclave of an Apple device.',
  userVerified: 'The device says that it checked a PIN or biometric when it gave this evidence.',
  userNotVerified: 'The device did not check a PIN or biometric when it gave this evidence.',
  claimedOrigin: 'The request claims to come from {origin}. Nothing proves that.',
  assertionAlone: 'The signature holds, but only the key’s own attestation can show where the key is kept.',

  androidNoDescription: 'The certificates hold no Android key description.',
  androidExtended: 'The phone attested another key, which then issued the certificate of this one.',
  androidSoftware: 'Android says that this key, or the evidence for it, was made in software.',
  androidNotSigning: 'The hardware does not allow this key to sign.',
  androidShared: 'Any app on the phone may use this key.',
  androidTee:
    'The certificates show that this key was made in an Android phone’s trusted execution environment.',
  androidStrongBox:
    'The certificates show that this key was made in an Android phone’s StrongBox security chip.',
  androidApps: 'Android says that the key belongs to: {packages}.',
  androidUserVerified: 'The hardware lets the key sign only after a PIN or biometric.',
  androidUserNotVerified: 'The hardware does not itself ask for a PIN or biometric before the key signs.',
  bootVerified: 'The phone’s bootloader was locked and ran its maker’s system when it made the key.',
  bootCustom: 'The phone ran a system that its maker did not sign. That system can use the key.',
  bootUnlocked:
    'The phone’s bootloader was unlocked. The key cannot be copied, but altered software can use it.',
  bootUnknown: 'The evidence does not say whether the phone ran its maker’s system.',

  appAttestApp: 'The evidence was made by another app than {appId}.',
  appAttestDevelopment:
    'The evidence comes from a development build of the app. Only a released build counts.',
  appAttestUnlisted: 'The app {appId} is not listed here, and any app can attest any key.',
  appAttestVouches:
    'The certificates show the listed app {appId} on an Apple device, and that app vouches for this key.',
  appAttestOwnKey:
    'The certificates show that this App Attest key of {appId} is in the Secure Enclave of an Apple device.',
  appAttestWouldNotVouch:
    'This level is that of the App Attest key alone, which signs no contract. The app is not listed here, so a signer who brought this evidence would have no proof of hardware.',

  appsWord:
    'Only the app says where this key is kept. Apple or Google checked the app and the phone, not the key.',
  piv: 'The certificates show that this key was made inside a YubiKey.',
  pivNoPin: 'The key signs without asking for a PIN.',

  playPending:
    'Only the app’s publisher can open this Play Integrity token, and no trusted witness has done so.',
  playWitnessed:
    'The witness {name} opened the Play Integrity token: Google recognised {app} on a genuine device, and that app vouches for this key.',
  playBadKey: 'The publisher’s keys must be the two base64 texts that the Play Console gives.',
  playCannotOpen: 'The Play Integrity token cannot be opened with this decryption key.',
  playNotGoogle: 'The Play Integrity token was not signed for this verification key.',
  playOtherApp: 'The Play Integrity token was asked for by another app than {app}.',
  playAppUnrecognised: 'Google Play did not recognise the app ({verdict}).',
  playDeviceUnrecognised: 'Google Play did not find the device to be genuine.',

  tpmNotGenerated: 'The signed statement was not made by a TPM, or is of another type.',
  tpmUnrestricted: 'The attestation key is not a restricted signing key, so it could sign any claim.',
  tpmAkMovable: 'The attestation key was imported into the TPM, or can be copied out of it.',
  tpmKeyMovable: 'The key can be copied out of the TPM.',
  tpmNotSigning: 'The TPM does not allow this key to sign.',
  tpmPcrs: 'The boot measurements are not the ones that the TPM signed.',
  tpmNoCertificate:
    'The TPM has no endorsement certificate from its maker. Some makers offer it as a download.',
  tpmOtherEk: 'The endorsement certificate belongs to another TPM.',
  tpmBadEk: 'The endorsement key is not of a kind that a witness can challenge.',
  tpmCertified: 'An attestation key says that this key was made in a TPM and cannot leave it.',
  tpmMeasured:
    'The evidence holds boot measurements. They are signed, but were not compared with known good ones.',
  tpmUnwitnessed: 'No witness trusted here has confirmed that the attestation key is in that TPM.',
  tpmEkAlone: 'An endorsement certificate shows that a TPM exists, not who holds it or which keys are in it.',
  tpmQuoteAlone: 'The quote holds, but nothing shows that the key which signed it is in a genuine TPM.',
  witnessedBySelf: 'This device challenged the TPM itself, and the TPM proved that it holds the key.',
  witnessedByChallenge:
    'The witness {name} challenged the TPM while signing, and it proved that it holds the key.',
  witnessedByEnrolment:
    'The witness {name} challenged the TPM on {date}, and it proved that it holds the key.',
  vouchedFor: 'It is vouched for by {name}, whose key is not trusted here as a witness.',

  statementBroken: 'A witness’s statement is damaged, or its signature does not hold.',
  statementElsewhere: 'A witness’s statement is about a key or token that is not in this contract.',
  statementConfirmed: 'The witness {name} vouches for the key of {signer}.',
  statementUnconfirmed: '{name}, who is not trusted here as a witness, vouches for the key of {signer}.',
  annexUnknown: 'Something of a kind that this version does not know ({kind}) was added after signing.',
  annexFull: 'The contract already holds {limit} timestamps and statements, which is the limit.',
});
