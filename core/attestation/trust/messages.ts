import { catalogue } from '../../text/message.ts';

export const say = catalogue('trust', {
  root: 'The root “{name}”, with the SHA-256 fingerprint {fingerprint}.',
  rootFor: 'The root “{name}”, only for {purposes}, with the SHA-256 fingerprint {fingerprint}.',
  rootShipped: 'The root “{name}”, which comes with Chirograph already.',
  intermediate: 'The intermediate certificate “{name}”. It counts only where it leads to a trusted root.',
  crl: {
    one: 'A revocation list from “{issuer}”, dated {date}, with {count} entry.',
    other: 'A revocation list from “{issuer}”, dated {date}, with {count} entries.',
  },
  androidStatus: {
    one: 'Android’s status list, with {count} revoked certificate.',
    other: 'Android’s status list, with {count} revoked certificates.',
  },
  metadata: {
    one: 'FIDO metadata number {number}, with {count} model, due to be replaced on {date}.',
    other: 'FIDO metadata number {number}, with {count} models, due to be replaced on {date}.',
  },
  app: 'The app {appId}, which may vouch for keys with App Attest.',
  witness: 'The witness {name}, for {purposes}, with the key fingerprint {fingerprint}.',

  empty: 'The file is empty.',
  tooLarge: 'The file is larger than the limit of {limit} bytes.',
  unrecognised:
    'This is not a certificate, a revocation list, FIDO metadata, a list of app ids or a witness’s key.',
  damaged: 'The file is damaged or cut short. Fetch it again.',
  privateKey:
    'This file holds a private key, which must stay secret. Add only the certificate or the public key.',
  newer: 'A newer version of Chirograph made this file. Update Chirograph to use it.',
  badMember: 'The part “{member}” of this file is missing or wrong.',
  notAuthority: '“{name}” is the certificate of one device or service. Add the root that issued it.',
  noRootToLimit: 'The file holds no root, so there is nothing to limit to a purpose.',
  crlForged: 'The revocation list was not signed by “{issuer}”, whom it names as its issuer.',
  metadataForged: 'The signature on this FIDO metadata does not hold.',
  metadataSigner: 'This FIDO metadata was not signed by the FIDO Alliance.',

  noFolder: 'There is no folder {path}.',
  unreadable: 'It cannot be read: {cause}',
  refused: '{file} was not added. {cause}',
  ignored: '{file} was left out of the trust store. {cause}',
  noSuchFile: 'The trust store has no file named {file}.',
});
