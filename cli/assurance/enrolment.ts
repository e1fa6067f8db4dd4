// The five steps of an enrolment, each of which reads one file and writes the next.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { homeFolder } from '../../archive/home.ts';
import {
  answerChallenge,
  answeredBy,
  challengeDesk,
  enrolmentFor,
  readEnrolmentFile,
  requestEnrolment,
  vouchForDesk,
  writeEnrolmentFile,
} from '../../core/attestation/witness/enrolment.ts';
import { parseKeyText } from '../../core/attestation/witness/statement.ts';
import { keyFingerprint } from '../../core/crypto/public-key.ts';
import { ChirographError } from '../../core/text/error.ts';
import { readInput, writeOutput } from '../files.ts';
import { chosenKey, homeKeyring, withHomeKey, type KeyChoice } from '../keys.ts';
import { print } from '../terminal.ts';
import { trustFor, type TrustOptions } from '../trust.ts';
import { say } from './messages.ts';
import { printAssessment } from './report.ts';

const FILE_LIMIT = 1_000_000;

type Named = KeyChoice & { readonly name: string; readonly out: string };

const pendingPath = (secretHash: string) => join(homeFolder(), 'challenges', `${secretHash}.json`);

export function request({ name, out, ...choice }: Named): Promise<void> {
  return withHomeKey(choice, async (desk) => {
    await writeOutput(out, writeEnrolmentFile('request', await requestEnrolment(name, desk)));
    print(say('requestWritten', { path: out, fingerprint: keyFingerprint(desk.key) }).text);
  });
}

export async function challenge(file: string, options: TrustOptions & { out: string }): Promise<void> {
  const asked = readEnrolmentFile('request', await readInput(file, FILE_LIMIT));
  const made = await challengeDesk(asked, {
    trust: await trustFor(options),
    random: randomBytes,
    now: new Date(),
  });
  await writeOutput(pendingPath(made.pending.secretHash), writeEnrolmentFile('pending', made.pending));
  await writeOutput(options.out, writeEnrolmentFile('challenge', made.challenge));
  print(say('requestFrom', { name: asked.name, fingerprint: keyFingerprint(parseKeyText(asked.key)) }).text);
  printAssessment(made.assessment);
  print(say('challengeWritten', { path: options.out }).text);
}

export async function respond(file: string, { out, ...choice }: KeyChoice & { out: string }): Promise<void> {
  const asked = readEnrolmentFile('challenge', await readInput(file, FILE_LIMIT));
  const response = await withHomeKey(choice, (desk) => answerChallenge(asked, desk));
  await writeOutput(out, writeEnrolmentFile('response', response));
  print(say('responseWritten', { path: out }).text);
}

export async function vouch(file: string, { name, out, ...choice }: Named): Promise<void> {
  const response = readEnrolmentFile('response', await readInput(file, FILE_LIMIT));
  const saved = pendingPath(answeredBy(response));
  if (!existsSync(saved)) throw new ChirographError(say('noSuchChallenge'));
  const pending = readEnrolmentFile('pending', await readInput(saved, FILE_LIMIT));
  const statement = await withHomeKey(choice, (key) =>
    vouchForDesk(pending, response, { name, key, now: new Date() }),
  );
  await writeOutput(out, writeEnrolmentFile('statement', statement));
  await rm(saved);
  print(say('statementWritten', { name: pending.name, path: out }).text);
}

export async function install(file: string, choice: KeyChoice): Promise<void> {
  const statement = readEnrolmentFile('statement', await readInput(file, FILE_LIMIT));
  const keyring = await homeKeyring();
  const stored = await chosenKey(keyring, choice);
  const { enrolment, author } = await enrolmentFor(statement, stored.key);
  await keyring.enrol(stored, enrolment);
  print(say('installed', { name: author.name, fingerprint: keyFingerprint(author.key) }).text);
}
