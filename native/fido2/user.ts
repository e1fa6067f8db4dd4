// How a device learns that its owner is there: by Windows Hello, its own fingerprint sensor, or a PIN.
import { ChirographError } from '../../core/text/error.ts';
import { ask, checkNotCancelled, whileShowing, type Prompts } from '../prompts.ts';
import type { Authenticator } from './authenticator.ts';
import { FIDO } from './libfido2.ts';
import { say } from './messages.ts';
import { checkAccepted } from './refusal.ts';

/** Sends a request, with a PIN or with the device's own check of its user, and returns libfido2's code. */
export type Attempt = (how: {
  pin: string | null;
  builtIn: boolean;
  signal?: AbortSignal;
}) => Promise<number>;

/** The person at a device. Their PIN is asked for once, and kept until it proves wrong or the key is closed. */
export class User {
  readonly #prompts: Prompts;
  readonly #label: string;
  #pin: string | null = null;

  constructor(prompts: Prompts, label: string) {
    this.#prompts = prompts;
    this.#label = label;
  }

  /** Asks for the PIN now if the next request will need it. */
  async prepare(authenticator: Authenticator): Promise<void> {
    if (authenticator.hasPin && !authenticator.hasFingerprint) await this.#currentPin(authenticator);
  }

  async approve(authenticator: Authenticator, attempt: Attempt): Promise<number> {
    const { isHello, hasFingerprint, hasPin } = authenticator;
    if (isHello || hasFingerprint) {
      const code = await this.#try(isHello ? 'hello' : 'fingerprint', attempt, null);
      if (!hasPin || (code !== FIDO.uvBlocked && code !== FIDO.pinRequired)) return code;
    }
    const code = await this.#try('touch', attempt, hasPin ? await this.#currentPin(authenticator) : null);
    // A PIN that is kept after a refusal would use up the remaining tries.
    if (code === FIDO.pinInvalid || code === FIDO.pinAuthBlocked) this.forget();
    return code;
  }

  /** Sets the device's first PIN, or changes it. */
  async choosePin(authenticator: Authenticator): Promise<void> {
    const oldPin = authenticator.hasPin ? await this.#currentPin(authenticator) : null;
    const pin = (await ask(this.#prompts, 'new-pin', this.#label)).normalize('NFC');
    await checkAccepted(authenticator, await authenticator.setPin(pin, oldPin));
    this.#pin = pin;
  }

  forget(): void {
    this.#pin = null;
  }

  #try(words: 'hello' | 'fingerprint' | 'touch', attempt: Attempt, pin: string | null): Promise<number> {
    checkNotCancelled(this.#prompts);
    const { signal } = this.#prompts;
    return whileShowing(this.#prompts, say(words), () =>
      attempt({ pin, builtIn: words !== 'touch', signal }),
    );
  }

  async #currentPin(authenticator: Authenticator): Promise<string> {
    if (this.#pin !== null) return this.#pin;
    const triesLeft = await authenticator.triesLeft();
    if (triesLeft === 0) throw new ChirographError(say('blocked'));
    // CTAP 2.1, section 6.5.1: a PIN is in normal form C.
    return (this.#pin = (await ask(this.#prompts, 'pin', this.#label, triesLeft)).normalize('NFC'));
  }
}
