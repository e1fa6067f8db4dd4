// A card and the person who has its PIN. A login lasts for one request: it belongs to the whole process, so a
// standing one would accept any PIN from a second caller, and it would not survive the card being taken out.
import { ChirographError } from '../../core/text/error.ts';
import type { Context } from '../key-kind.ts';
import { ask, checkNotCancelled, untilCancelled, whileShowing, wrongPin } from '../prompts.ts';
import { cardIn, cardsOf, withModule, type Card } from './cards.ts';
import { CKR, CryptokiError, type Cryptoki } from './cryptoki.ts';
import { say } from './messages.ts';
import { Session } from './session.ts';

const SESSION = { write: 0x2, serial: 0x4 };
const LOGIN = { user: 1, thisSignature: 2 };
const BAD_PIN: readonly number[] = [CKR.pinIncorrect, CKR.pinInvalid, CKR.pinLengthRange];

/** Slots are renumbered as readers come and go, so a card is known by what it says of itself. */
export interface Place {
  readonly module: string;
  readonly serial: string;
  readonly label: string;
}

export class Holder {
  readonly #place: Place;
  readonly #context: Context;
  #pin: Buffer | null = null;

  constructor(place: Place, context: Context) {
    // A key file must not be able to name code for the desk to load.
    if (!context.settings.pkcs11Modules?.includes(place.module)) {
      throw new ChirographError(say('notAllowed', { path: place.module }));
    }
    this.#place = place;
    this.#context = context;
  }

  async use<Result>(access: 'read' | 'write', work: (session: Session) => Promise<Result>): Promise<Result> {
    const { prompts } = this.#context;
    if (!this.#pin) {
      const card = await withModule(this.#place.module, (module) => this.#find(module));
      if (!card.pinPad)
        this.#pin = Buffer.from(await ask(prompts, 'pin', card.label, card.lastTry ? 1 : undefined));
    }
    const done = withModule(this.#place.module, async (module) => {
      checkNotCancelled(prompts);
      const session = await this.#openSession(module, access);
      try {
        await this.#login(session, LOGIN.user);
        return await work(session);
      } finally {
        for (const step of ['Logout', 'CloseSession'] as const) {
          await module.call(step, session.handle).catch(() => undefined);
        }
      }
    });
    return untilCancelled(prompts, done);
  }

  confirmSignature(session: Session): Promise<void> {
    return this.#login(session, LOGIN.thisSignature);
  }

  async changePin(): Promise<void> {
    const { pinPad, pinLengths, label } = await this.use('read', async ({ card }) => card);
    const pin = pinPad ? null : Buffer.from(await ask(this.#context.prompts, 'new-pin', label));
    await this.use('write', ({ module, handle }) =>
      module
        .call('SetPIN', handle, this.#pin, this.#pin?.length ?? 0, pin, pin?.length ?? 0)
        .catch((error: unknown) => {
          throw isBadPin(error) ? new ChirographError(say('pinPolicy', pinLengths)) : error;
        }),
    );
  }

  forget(): void {
    this.#pin?.fill(0);
    this.#pin = null;
  }

  async #find(module: Cryptoki): Promise<Card> {
    const { serial, label } = this.#place;
    const card = (await cardsOf(module)).find((each) => each.serial === serial && each.label === label);
    if (!card || card.locked) throw new ChirographError(say(card ? 'locked' : 'notPresent'));
    return card;
  }

  async #openSession(module: Cryptoki, access: 'read' | 'write'): Promise<Session> {
    const card = await this.#find(module);
    const handle: [number] = [0];
    const flags = SESSION.serial | (access === 'write' ? SESSION.write : 0);
    await module.call('OpenSession', card.slot, flags, null, null, handle);
    return new Session(module, card, handle[0]);
  }

  async #login({ module, card, handle }: Session, as: number): Promise<void> {
    // A copy, because a caller who cancels may close the key, and wipe the PIN, while the card reads it.
    const pin = this.#pin && Buffer.from(this.#pin);
    if (!pin && !card.pinPad) throw wrongPin();
    const login = () => module.call('Login', handle, as, pin, pin?.length ?? 0);
    try {
      await (card.pinPad ? whileShowing(this.#context.prompts, say('pinPad'), login) : login());
    } catch (error) {
      if (!isBadPin(error)) throw error;
      // Kept, it would use up the card's tries.
      this.forget();
      const after = await cardIn(module, card.slot);
      throw after?.locked ? new ChirographError(say('locked')) : wrongPin(after?.lastTry ? 1 : undefined);
    } finally {
      pin?.fill(0);
    }
  }
}

const isBadPin = (error: unknown): boolean => error instanceof CryptokiError && BAD_PIN.includes(error.code);
