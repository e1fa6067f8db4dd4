// The desk's three steps of enrolment with a witness. The witness takes its own two on the command line.
import {
  answerChallenge,
  enrolmentFor,
  readEnrolmentFile,
  requestEnrolment,
  writeEnrolmentFile,
} from '../../core/attestation/witness/enrolment.ts';
import type { SigningKey } from '../../core/protocol/signing-key.ts';
import type { Desk } from '../desk.ts';
import { saveFile } from '../dialogs.ts';
import { settingsOf } from '../settings.ts';
import { keyringOf } from './keyring.ts';
import { withPrompts } from './prompts.ts';

export async function saveRequest(desk: Desk, id: string): Promise<string | null> {
  const { name } = await settingsOf(desk);
  const request = await withOpenKey(desk, id, (key) => requestEnrolment(name, key));
  return saveFile(desk, 'enrolment-request.json', writeEnrolmentFile('request', request));
}

export async function saveResponse(desk: Desk, id: string, file: Uint8Array): Promise<string | null> {
  const challenge = readEnrolmentFile('challenge', file);
  const response = await withOpenKey(desk, id, (key) => answerChallenge(challenge, key));
  return saveFile(desk, 'enrolment-response.json', writeEnrolmentFile('response', response));
}

/** Returns the name that the witness gives itself. */
export async function installStatement(desk: Desk, id: string, file: Uint8Array): Promise<string> {
  const keyring = await keyringOf(desk);
  const stored = await keyring.find(id);
  const { enrolment, author } = await enrolmentFor(readEnrolmentFile('statement', file), stored.key);
  await keyring.enrol(stored, enrolment);
  return author.name;
}

async function withOpenKey<T>(desk: Desk, id: string, work: (key: SigningKey) => Promise<T>): Promise<T> {
  const keyring = await keyringOf(desk);
  const stored = await keyring.find(id);
  const key = await withPrompts(desk, (prompts) => keyring.open(stored, prompts));
  return work(key).finally(() => key.close());
}
