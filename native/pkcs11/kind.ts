import { z } from 'zod';
import { pivToken } from '../../core/attestation/kinds/yubikey-piv.ts';
import { toHex } from '../../core/encoding/bytes.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Context, KeyKind, OpenKey } from '../key-kind.ts';
import { whileShowing } from '../prompts.ts';
import { bytes, dataOf } from '../stored-key.ts';
import { generateKey, privateKeyWith, signOnCard, usableKeys, type CardKey } from './card-keys.ts';
import { CryptokiError } from './cryptoki.ts';
import { Holder } from './holder.ts';
import { say } from './messages.ts';
import { placeOf, probe } from './probe.ts';
import type { Session } from './session.ts';

const pkcs11Data = z.object({
  place: z.object({ module: z.string(), serial: z.string(), label: z.string() }),
  id: bytes,
  attestation: z.array(bytes),
  /** A key that was on the card before may have other uses, so retiring it leaves it there. */
  generated: z.boolean(),
});

export const kind: KeyKind = {
  probe,

  async create(device, { existing }, context) {
    const place = placeOf(device);
    const holder = new Holder(place, context);
    try {
      const made = existing ? null : await holder.use('write', generateKey).catch(nullIfRefused);
      const { key, id, attestation } =
        made ?? (await holder.use('read', (session) => deskKey(session, existing)));
      return { key, data: pkcs11Data.encode({ place, id, attestation, generated: made !== null }) };
    } finally {
      holder.forget();
    }
  },

  open(stored, context) {
    const { place, id, attestation } = dataOf(stored, pkcs11Data);
    return openOn(new Holder(place, context), context, async (session) => {
      await privateKeyWith(session, id);
      return { id, attestation, key: stored.key };
    });
  },

  openVisitor: (device, context) => openOn(new Holder(placeOf(device), context), context, visitorKey),

  async changePin(stored, context) {
    const holder = new Holder(dataOf(stored, pkcs11Data).place, context);
    await holder.changePin().finally(() => holder.forget());
  },

  async destroy(stored, context) {
    const { place, id, generated } = dataOf(stored, pkcs11Data);
    if (!generated) return;
    const holder = new Holder(place, context);
    const remove = async (session: Session) => {
      for (const object of await session.find({ id }))
        await session.module.call('DestroyObject', session.handle, object);
    };
    await holder.use('write', remove).finally(() => holder.forget());
  },
};

/** Issued cards and YubiKeys let only their administrator make keys, and each refuses with a code of its own. */
function nullIfRefused(error: unknown): null {
  const { cause } = error as Error;
  const making = cause instanceof CryptokiError && ['OpenSession', 'GenerateKeyPair'].includes(cause.call);
  if (making && !cause.isFault) return null;
  throw error;
}

/** Among several keys none is taken unasked: an HSM may hold keys that must never sign a contract. */
async function deskKey(session: Session, name: string | undefined): Promise<CardKey> {
  const keys = await usableKeys(session);
  const [found, other] = keys.filter(
    ({ id, label }) => !name || name === label || name.toLowerCase() === toHex(id),
  );
  if (found && !other) return found;
  if (keys.length === 0) throw new ChirographError(say('noKey'));
  const names = keys.map(({ id, label }) => `${toHex(id)} (${label})`).join(', ');
  throw new ChirographError(
    found ? say('chooseKey', { keys: names }) : say('noSuchKey', { name: name ?? '', keys: names }),
  );
}

async function visitorKey(session: Session): Promise<CardKey> {
  const [best] = await usableKeys(session);
  if (!best) throw new ChirographError(say('noKey'));
  return best;
}

async function openOn(
  holder: Holder,
  { prompts }: Context,
  choose: (session: Session) => Promise<Omit<CardKey, 'label'>>,
): Promise<OpenKey> {
  const chosen = await holder.use('read', async (session) => ({
    ...(await choose(session)),
    card: session.card,
  }));
  const attested = chosen.attestation.length > 0;
  return {
    key: chosen.key,
    keyStore: 'pkcs11',
    backing: chosen.card.hardware ? 'HW' : 'SW',
    rpId: '',
    token: async () => (attested ? pivToken(chosen.attestation) : null),
    async sign(message) {
      const value = await holder.use('read', (session) => {
        const sign = () => signOnCard(session, chosen, message, () => holder.confirmSignature(session));
        // A YubiKey may have been told to want a touch, and PKCS#11 has no way to say so.
        return attested ? whileShowing(prompts, say('signing'), sign) : sign();
      });
      return { value };
    },
    close: async () => holder.forget(),
  };
}
