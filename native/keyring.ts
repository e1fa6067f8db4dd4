// The desk's keys, whatever holds them. A kind's code and libraries load when it is first used.
import { join } from 'node:path';
import { ChirographError, explain } from '../core/text/error.ts';
import type { Message } from '../core/text/message.ts';
import type { Context, CreateOptions, Device, KeyKind, OpenKey, Probe, Prompts } from './key-kind.ts';
import { say } from './messages.ts';
import { checkNotCancelled } from './prompts.ts';
import type { KeySettings } from '../core/desk/key-settings.ts';
import { fileNameOf, newStoredKey, parseStoredKey, type KindName, type StoredKey } from './stored-key.ts';
import type { JournalKey } from './tpm/journal-key.ts';

export type { JournalKey };

const KINDS: Record<KindName, { staysUnlocked: boolean; load(): Promise<{ kind: KeyKind }> }> = {
  tpm: { staysUnlocked: true, load: () => import('./tpm/kind.ts') },
  fido2: { staysUnlocked: false, load: () => import('./fido2/kind.ts') },
  pkcs11: { staysUnlocked: true, load: () => import('./pkcs11/kind.ts') },
  practice: { staysUnlocked: true, load: () => import('./practice/kind.ts') },
};

const kindOf = async (name: KindName): Promise<KeyKind> => (await KINDS[name].load()).kind;

export interface KeyFolder {
  readonly path: string;
  names(): Promise<string[]>;
  read(name: string): Promise<Uint8Array>;
  write(name: string, text: string): Promise<void>;
}

export class Keyring {
  readonly settings: KeySettings;
  readonly #folder: KeyFolder;

  constructor(folder: KeyFolder, settings: KeySettings) {
    const { CHIROGRAPH_TCTI } = process.env;
    this.#folder = folder;
    this.settings = { ...settings, ...(CHIROGRAPH_TCTI && { tcti: CHIROGRAPH_TCTI }) };
  }

  async probe(kind: KindName): Promise<Probe> {
    try {
      return await (await kindOf(kind)).probe(this.settings);
    } catch (error) {
      return { devices: [], problems: [explain(error)] };
    }
  }

  /** Newest first. An unreadable file is an error, because skipping it would quietly sign with another key. */
  async list(): Promise<StoredKey[]> {
    const names = (await this.#folder.names()).filter((name) => /^[0-9a-f]{16}\.json$/.test(name));
    const keys = await Promise.all(names.map((name) => this.#read(name)));
    return keys.sort((a, b) => Date.parse(b.createdAt) - Date.parse(a.createdAt));
  }

  /** The newest hardware key or, failing that or when asked for, the practice key. */
  async current({ practice = false } = {}): Promise<StoredKey | null> {
    const keys = (await this.list()).filter((key) => !key.retiredAt);
    const hardware = practice ? undefined : keys.find((key) => key.kind !== 'practice');
    return hardware ?? keys.find((key) => key.kind === 'practice') ?? null;
  }

  /** Takes the start of an id, or a fingerprint as it is shown. */
  async find(id: string): Promise<StoredKey> {
    const start = id.replaceAll(' ', '').toLowerCase().slice(0, 16);
    const [found, other] = (await this.list()).filter((key) => start && key.id.startsWith(start));
    if (!found || other) throw new ChirographError(say(found ? 'ambiguousKey' : 'noSuchKey', { id }));
    return found;
  }

  async create(name: KindName, options: CreateOptions, prompts: Prompts): Promise<StoredKey> {
    const kind = await kindOf(name);
    const device = await this.#choose(name, options.device);
    const { key, data } = await kind.create(device, options, this.#context(prompts));
    return this.#save(newStoredKey(name, device.label, key, data));
  }

  async open(stored: StoredKey, prompts: Prompts): Promise<OpenKey> {
    const kind = await kindOf(stored.kind);
    const key = await kind.open(await this.#inService(stored), this.#context(prompts));
    // Another process may retire the key during a shift.
    return guarded(key, prompts, () => this.#inService(stored));
  }

  /** Why the key could not be opened now, or null. It goes only as far as the device's first question. */
  async check(stored: StoredKey): Promise<Message | null> {
    const reached = new Error('The device is ready for its user.');
    const stop = (): never => {
      throw reached;
    };
    try {
      await this.open(stored, { secret: stop, touch: stop }).then(
        (key) => key.close(),
        (error: unknown) => (error === reached ? undefined : Promise.reject(error)),
      );
      await (await kindOf(stored.kind)).check?.(await this.#inService(stored), this.settings);
      return null;
    } catch (error) {
      return explain(error);
    }
  }

  /** Whether the key, once open, signs with nobody at hand. */
  staysUnlocked(stored: StoredKey): boolean {
    return KINDS[stored.kind].staysUnlocked;
  }

  /** A key on the visitor's own device, for one ceremony. Nothing is stored. */
  async openVisitor(
    name: 'fido2' | 'pkcs11',
    options: { device?: string },
    prompts: Prompts,
  ): Promise<OpenKey> {
    const kind = await kindOf(name);
    if (!kind.openVisitor) throw new TypeError(`A visitor cannot bring a key of the kind ${name}.`);
    const device = await this.#choose(name, options.device);
    return guarded(await kind.openVisitor(device, this.#context(prompts)), prompts);
  }

  async changePin(stored: StoredKey, prompts: Prompts): Promise<void> {
    const kind = await kindOf(stored.kind);
    if (!kind.changePin) throw new ChirographError(say('noPin'));
    await kind.changePin(await this.#inService(stored), this.#context(prompts));
  }

  /** Destroys the key and keeps its public half. `deviceGone` leaves alone a device that is lost or broken. */
  async retire(stored: StoredKey, prompts: Prompts, { deviceGone = false } = {}): Promise<StoredKey> {
    const latest = await this.#inService(stored);
    if (!deviceGone) await (await kindOf(latest.kind)).destroy?.(latest, this.#context(prompts));
    return this.#save({ ...latest, retiredAt: new Date().toISOString(), data: null });
  }

  /** Adds a TPM's downloaded endorsement certificate, or intermediates, to every later token. */
  async importCertificates(
    stored: StoredKey,
    files: readonly Uint8Array[],
    prompts: Prompts,
  ): Promise<StoredKey> {
    const { withCertificates } = await import('./tpm/amendments.ts');
    const latest = await this.#tpmKey(stored);
    return this.#save({ ...latest, data: await withCertificates(latest, files, this.#context(prompts)) });
  }

  /** For a TPM whose endorsement password was set or changed after the key was made. */
  async updateEndorsementPassword(stored: StoredKey, prompts: Prompts): Promise<StoredKey> {
    const { withEndorsementPassword } = await import('./tpm/amendments.ts');
    const latest = await this.#tpmKey(stored);
    return this.#save({ ...latest, data: await withEndorsementPassword(latest, this.#context(prompts)) });
  }

  /** Keeps an enrolment witness's statement, which every later token carries. */
  async enrol(stored: StoredKey, statement: string): Promise<StoredKey> {
    const { withEnrolment } = await import('./tpm/amendments.ts');
    const latest = await this.#tpmKey(stored);
    return this.#save({ ...latest, data: withEnrolment(latest, statement) });
  }

  /** What signs and counts journal checkpoints with no PIN. Only a TPM has one. */
  async journalKey(stored: StoredKey): Promise<JournalKey | null> {
    if (stored.kind !== 'tpm') return null;
    const { journalKeyOf } = await import('./tpm/journal-key.ts');
    return journalKeyOf(await this.#inService(stored), this.settings);
  }

  #context(prompts: Prompts): Context {
    checkNotCancelled(prompts);
    return { settings: this.settings, prompts };
  }

  async #choose(kind: KindName, wanted: string | undefined): Promise<Device> {
    const { devices, problems } = await this.probe(kind);
    if (devices.length === 0 && problems[0]) throw new ChirographError(problems[0]);
    const [device, other] = devices.filter(({ id, label }) => !wanted || wanted === id || wanted === label);
    if (device && !other) return device;
    const names = devices.map(({ id, label }) => `${id} (${label})`).join(', ');
    throw new ChirographError(
      device
        ? say('chooseDevice', { devices: names })
        : say('noSuchDevice', { device: wanted ?? '', devices: names }),
    );
  }

  /** The key as its file has it now. */
  async #inService({ id }: StoredKey): Promise<StoredKey> {
    const latest = await this.#read(fileNameOf(id));
    if (latest.retiredAt) throw new ChirographError(say('retired', { id }));
    return latest;
  }

  async #tpmKey(stored: StoredKey): Promise<StoredKey> {
    if (stored.kind !== 'tpm') throw new ChirographError(say('onlyTpm'));
    return this.#inService(stored);
  }

  async #read(name: string): Promise<StoredKey> {
    const file = join(this.#folder.path, name);
    const content = await this.#folder.read(name).catch((cause: NodeJS.ErrnoException) => {
      throw new ChirographError(say('unreadable', { file, cause: cause.code ?? cause.message }), { cause });
    });
    return parseStoredKey(content, file);
  }

  async #save(stored: StoredKey): Promise<StoredKey> {
    await this.#folder.write(fileNameOf(stored.id), `${JSON.stringify(stored, null, 2)}\n`);
    return stored;
  }
}

/** The same key, which does nothing once it is closed, cancelled or no longer in service. */
function guarded(key: OpenKey, prompts: Prompts, checkInService?: () => Promise<unknown>): OpenKey {
  let closed = false;
  const guard =
    <Result>(step: (input: Uint8Array) => Promise<Result>) =>
    async (input: Uint8Array) => {
      await checkInService?.();
      checkNotCancelled(prompts);
      if (closed) throw new ChirographError(say('closed'));
      return step(input);
    };
  return {
    ...key,
    token: guard(key.token.bind(key)),
    sign: guard(key.sign.bind(key)),
    ...(key.activate && { activate: guard(key.activate.bind(key)) }),
    async close() {
      if (closed) return;
      closed = true;
      await key.close();
    },
  };
}
