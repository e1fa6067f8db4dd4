// The initiator of a ceremony, played by the core in this process, with its turns as files.
import { turnFromFile, turnToFile } from '../../core/channels/file.ts';
import { EMPTY_TRUST } from '../../core/attestation/trust-store.ts';
import {
  acceptAnswer,
  makeOffer,
  offerTurn,
  receiptTurn,
  sealContract,
} from '../../core/protocol/initiator.ts';
import { named } from '../../core/protocol/identity.ts';
import { TERMS } from '../support/ceremony.ts';
import { es256Key } from '../support/keys.ts';

export const wordsOf = (checked) => checked.words.map(({ word }) => word);

export async function deskOffer({
  name = 'Front desk',
  key = es256Key(name),
  terms = {},
  draft = {},
  send,
  minutesOff = 0,
  random,
} = {}) {
  const environment = {
    trust: EMPTY_TRUST,
    random: random ?? ((length) => crypto.getRandomValues(new Uint8Array(length))),
    now: () => new Date(Date.now() + minutesOff * 60_000),
  };
  const party = { key, identity: named(name), device: 'desk' };
  const open = await makeOffer({ terms: { ...TERMS, ...terms }, ...draft }, party, environment);
  const accept = async (file, before = open) => acceptAnswer(before, await turnFromFile(file), environment);
  async function seal(signed) {
    const sealed = await sealContract(
      signed,
      key,
      { wordsConfirmedBy: 'operator', minimum: 'none' },
      environment,
    );
    return { sealed, receipt: turnToFile(receiptTurn(sealed)) };
  }
  return {
    open,
    environment,
    turn: offerTurn(open, send),
    file: turnToFile(offerTurn(open, send)),
    accept,
    seal,
  };
}

/** The answer on the phone's screen, saved as a file and checked by the desk. */
export const answerOf = async (phone, desk) => desk.accept(await phone.download('Save file'));

export const screenText = (phone) => phone.page.locator('main').innerText();

export async function errorOn(phone) {
  return phone.page.getByRole('alert').last().innerText();
}

export async function goHome(phone) {
  await phone.page.reload();
  await phone.at('Ready to sign');
}
