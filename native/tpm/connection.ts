// One piece of work on the TPM: connect, run commands, flush everything, disconnect. Nothing stays loaded between
// pieces, so an open key leaks no handle, survives a suspend, and shares the TPM with other programs.
import { randomBytes } from 'node:crypto';
import { ChirographError } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { Pointer } from '../libraries.ts';
import { queue } from '../queue.ts';
import type { KeySettings } from '../../core/desk/key-settings.ts';
import {
  encryptable,
  loadEsys,
  TssError,
  type Command,
  type Esys,
  type Inputs,
  type Outputs,
} from './esys.ts';
import { say } from './messages.ts';
import { locateTpm } from './tcti.ts';
import { aesCfb, ALG, ESYS, RC } from './wire.ts';

const SESSION = { hmac: 0, policy: 1 };
const ATTRIBUTE = { continue: 0x01, decrypt: 0x20, encrypt: 0x40 };
const TRANSPORT_LAYER = 10;
const LOADS: readonly Command[] = ['CreatePrimary', 'HashSequenceStart', 'Load', 'StartAuthSession'];

/** A handle and what authorises its use: its secret, proved in the salted session, or a policy session. */
export interface Authorised {
  readonly handle: number;
  readonly secret?: Uint8Array;
  readonly policy?: number;
}

export class Tpm {
  readonly #esys: Esys;
  readonly #context: Pointer;
  readonly #loaded = new Set<number>();
  #salted: number | undefined;

  constructor(esys: Esys, context: Pointer) {
    this.#esys = esys;
    this.#context = context;
  }

  /** A secret is never sent as a password: without a salted session, a command that needs one is a bug. */
  async run<Name extends Command>(
    command: Name,
    handles: readonly (number | Authorised)[],
    inputs: Inputs<Name>,
  ): Promise<Outputs<Name>> {
    const sessions = handles.flatMap((use) =>
      typeof use === 'number' ? [] : this.#sessionFor(use, command),
    );
    const outputs = await this.#esys.run(
      this.#context,
      command,
      [
        ...handles.map((use) => (typeof use === 'number' ? use : use.handle)),
        ...[0, 1, 2].map((at) => sessions[at] ?? ESYS.none),
      ],
      inputs,
    );
    if (LOADS.includes(command)) this.#loaded.add(outputs[0] as number);
    return outputs;
  }

  /** The handle of a persistent object or an NV index, or null if there is none. */
  async attach(address: number): Promise<number | null> {
    const found = await unless([RC.handle], this.run('TR_FromTPMPublic', [address], []));
    return found && found[0];
  }

  /** Compares what tpm2-tss will encrypt to, which a second read over the bus would not show. */
  hasPublicArea(handle: number, publicArea: Uint8Array): boolean {
    return this.#esys.describe(this.#context, handle).subarray(-publicArea.length).equals(publicArea);
  }

  /** From here on, secrets are proved and parameters encrypted under a key that no listener on the bus has. */
  async saltWith(key: number): Promise<void> {
    this.#salted = await this.#start(SESSION.hmac, key);
  }

  startPolicy(saltKey: number = ESYS.none): Promise<number> {
    return this.#start(SESSION.policy, saltKey);
  }

  /** A TPM may have only three slots for objects. A persistent handle is left alone. */
  async release(handle: number): Promise<void> {
    if (this.#loaded.delete(handle)) await this.#esys.flush(this.#context, handle);
  }

  async releaseAll(): Promise<void> {
    for (const handle of this.#loaded) await this.release(handle);
  }

  async #start(type: number, saltKey: number): Promise<number> {
    const inputs: Inputs<'StartAuthSession'> = [randomBytes(32), type, aesCfb(128), ALG.sha256];
    return (await this.run('StartAuthSession', [saltKey, ESYS.none], inputs))[0];
  }

  #sessionFor({ handle, secret, policy }: Authorised, command: Command): number {
    if (!secret) return policy ?? ESYS.password;
    const session = policy ?? this.#salted;
    if (session === undefined) throw new Error(`${command} needs a salted session.`);
    const { input, output } = encryptable(command);
    const attributes =
      ATTRIBUTE.continue | (input ? ATTRIBUTE.decrypt : 0) | (output ? ATTRIBUTE.encrypt : 0);
    this.#esys.setAuth(this.#context, handle, secret);
    this.#esys.setAttributes(this.#context, session, attributes);
    return session;
  }
}

const inTurn = queue();

export async function withTpm<Result>(
  settings: KeySettings,
  work: (tpm: Tpm) => Promise<Result>,
): Promise<Result> {
  const tcti = await locateTpm(settings);
  const esys = await loadEsys(settings);
  return inTurn(async () => {
    const { context, disconnect } = await esys.connect(tcti);
    const tpm = new Tpm(esys, context);
    try {
      return await work(tpm);
    } finally {
      await tpm.releaseAll();
      await disconnect();
    }
  }).catch((cause: unknown) => {
    throw cause instanceof TssError ? new ChirographError(explainTss(cause, tcti), { cause }) : cause;
  });
}

/** Null where the TPM answers with one of these codes. */
export async function unless<Result>(
  codes: readonly number[],
  step: Promise<Result>,
): Promise<Result | null> {
  try {
    return await step;
  } catch (error) {
    if (error instanceof TssError && codes.includes(error.code)) return null;
    throw error;
  }
}

function explainTss({ command, layer, code, message: cause }: TssError, tcti: string): Message {
  if (layer === TRANSPORT_LAYER || command === 'Initialize') return say('unreachable', { tcti, cause });
  if (code === RC.initialize) return say('notStarted');
  if (code === RC.hierarchy) return say('disabled');
  if (code === RC.objectMemory || code === RC.sessionMemory) return say('busy');
  if (code === RC.nvSpace) return say('noSpace');
  return say('failed', { command, cause });
}
