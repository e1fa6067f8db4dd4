import { catalogue } from '../../core/text/message.ts';

export const say = catalogue('cliAssurance', {
  level: '{name} ({level}). {meaning}',
  warning: 'Warning: {text}',
  notToken:
    '{path} is not a token: it must be valid JSON, with no comments, and have a “kind”, such as {example}.',
  badTime: '“{text}” is not a time. Write it like 2026-01-31 or 2026-01-31T09:30:00Z.',
  linkMissing: 'The token names the file {path}, which was not found.',

  shipped: '{count} roots come with Chirograph. List them with “chirograph trust list --shipped”.',
  nothingAdded: 'Nothing has been added in {folder}.',
  addedIn: 'Added in {folder}:',
  leftOut: 'Left out: {cause}',
  added: 'Added {file}:',
  removed: 'Removed {file}.',
  badPurpose: '“{text}” is not a purpose. Choose from: {choices}.',
  badAppId:
    '“{text}” is not an app id. Write the team id, a dot and the bundle id, like ABCDE12345.com.example.app.',

  keyWritten:
    'Wrote {path}. Verifiers add it with “chirograph trust add”, after checking this fingerprint with you: {fingerprint}',
  softwareWitness: 'This is a practice key in a file. Whoever copies it can vouch in your name.',
  requestWritten: 'Wrote {path}. Send it to the witness. The key’s fingerprint is {fingerprint}.',
  requestFrom: 'The request is from “{name}”, as the desk calls itself, for the key {fingerprint}.',
  challengeWritten: 'Wrote {path}. Send it to the desk, which answers with “chirograph witness respond”.',
  responseWritten: 'Wrote {path}. Send it to the witness, who finishes with “chirograph witness vouch”.',
  noSuchChallenge:
    'The response answers no open challenge of this computer. It is wrong, was used already, or is for another witness.',
  statementWritten:
    'The TPM of “{name}” holds its key. Wrote {path}. Send it to the desk, which adds it with “chirograph witness install”.',
  installed:
    'Every offer with this key now carries the statement of {name}, whose key has the fingerprint {fingerprint}.',
  noPlayToken: 'No signer of this contract has a Play Integrity token.',
  playRefused: 'The token of {name} was not vouched for. {cause}',
  playVouched: 'Vouched for the token of {name}.',

  notVerified: '{path} was left as it is, because it does not verify. {cause}',
  contractWritten: 'Wrote {path}.',
  chooseOne: 'Give exactly one of --url, --request and --reply.',
  badTimeout: '“{text}” is not a number of seconds from 1 to 600.',
  queryWritten: 'Wrote {path}. Send it to a timestamp authority, and add the answer with --reply.',
});
