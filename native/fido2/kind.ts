import { z } from 'zod';
import { readRegistration } from '../../core/attestation/webauthn/registration.ts';
import type { KeySettings } from '../../core/desk/key-settings.ts';
import { DESK_RP_ID } from '../../core/protocol/envelope.ts';
import { ChirographError, explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import type { Context, Device, KeyKind, OpenKey, Probe } from '../key-kind.ts';
import { untilCancelled } from '../prompts.ts';
import { bytes, dataOf } from '../stored-key.ts';
import { findDevices, withDevice, withLibrary, type Authenticator, type Found } from './authenticator.ts';
import { say } from './messages.ts';
import { holds, makeCredential, sign, type Credential } from './requests.ts';
import { User } from './user.ts';

const fido2Data = z.object({ attestationObject: bytes, clientDataJSON: bytes });

const registrationOf = (credential: Credential) => readRegistration({ ...credential, rpId: DESK_RP_ID });

export const kind: KeyKind = {
  probe,

  async create({ id, label, needs }, _options, context) {
    const user = new User(context.prompts, label);
    if (needs.includes('new-pin')) await onDevice(id, context, (device) => user.choosePin(device));
    const credential = await onDevice(id, context, (device) => {
      if (!device.hasPin && !device.hasFingerprint && !device.isHello)
        throw new ChirographError(say('cannotVerify'));
      return makeCredential(device, user);
    });
    return { key: registrationOf(credential).key, data: fido2Data.encode(credential) };
  },

  async open(stored, context) {
    const credential = dataOf(stored, fido2Data);
    const user = new User(context.prompts, stored.label);
    await onHolder(credential, context, (device) => user.prepare(device));
    return keyOf(credential, user, context);
  },

  /** A visitor's key with no PIN is used as it is, and the record shows that it verified nobody. */
  async openVisitor({ id, label }, context) {
    const user = new User(context.prompts, label);
    return keyOf(await onDevice(id, context, (device) => makeCredential(device, user)), user, context);
  },

  changePin: (stored, context) =>
    onHolder(dataOf(stored, fido2Data), context, (device) => {
      if (!device.supportsPin) throw new ChirographError(say('noPinHere'));
      return new User(context.prompts, stored.label).choosePin(device);
    }),
};

function keyOf(credential: Credential, user: User, context: Context): OpenKey {
  const { key, token, credentialId } = registrationOf(credential);
  return {
    key,
    keyStore: 'fido2',
    backing: 'HW',
    rpId: DESK_RP_ID,
    token: async () => token,
    sign: (message) => onHolder(credential, context, (device) => sign(device, user, credentialId, message)),
    close: async () => user.forget(),
  };
}

type Work<Result> = (device: Authenticator) => Promise<Result>;

function onDevice<Result>(path: string, { settings, prompts }: Context, work: Work<Result>): Promise<Result> {
  return untilCancelled(
    prompts,
    withLibrary(settings, (library) => withDevice(library, path, work)),
  );
}

/** A device's path changes whenever it is plugged in, so it is found by its credential. */
function onHolder<Result>(
  credential: Credential,
  { settings, prompts }: Context,
  work: Work<Result>,
): Promise<Result> {
  const { credentialId } = registrationOf(credential);
  const done = withLibrary(settings, async (library) => {
    let holder: string | undefined;
    for (const { path } of await findDevices(library, settings)) {
      const answer = await withDevice(library, path, (device) => holds(device, credentialId)).catch(
        () => 'no',
      );
      if (answer === 'yes') return withDevice(library, path, work);
      if (answer === 'maybe') holder ??= path;
    }
    if (holder === undefined) throw new ChirographError(say('notPlugged'));
    return withDevice(library, holder, work);
  });
  return untilCancelled(prompts, done);
}

function probe(settings: KeySettings): Promise<Probe> {
  return withLibrary(settings, async (library) => {
    const [devices, problems]: [Device[], Message[]] = [[], []];
    const found = await findDevices(library, settings);
    for (const each of found) {
      await withDevice(library, each.path, (device) => describe(each, device)).then(
        (device) => devices.push(device),
        (error: unknown) => problems.push(explain(error)),
      );
    }
    return { devices, problems: found.length > 0 ? problems : [say('none')] };
  });
}

async function describe({ path: id, label }: Found, device: Authenticator): Promise<Device> {
  if (device.isHello) return { id, label, notes: [], needs: [] };
  if (device.hasFingerprint) return { id, label, notes: [say('note.fingerprint')], needs: [] };
  if (!device.supportsPin) return { id, label, notes: [say('cannotVerify')], needs: [] };
  if (!device.hasPin) return { id, label, notes: [say('note.noPin')], needs: ['new-pin'] };
  const count = await device.triesLeft();
  const notes = count === undefined ? [] : [count > 0 ? say('note.tries', { count }) : say('blocked')];
  return { id, label, notes, needs: ['pin'] };
}
