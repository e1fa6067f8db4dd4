// A whole ceremony through relay rooms. Each signer runs alone, and knows only what reached them.
import { receiveOver, sendOver } from '../../core/channels/channel.ts';
import { parcelOf } from '../../core/channels/file.ts';
import type { Side } from '../../core/channels/relay/cipher.ts';
import type { RelayRoom } from '../../core/channels/relay/room.ts';
import { acceptReceipt, answerOffer, answerTurn, checkOffer } from '../../core/protocol/counterparty.ts';
import {
  acceptAnswer,
  makeOffer,
  offerTurn,
  receiptTurn,
  sealContract,
  type Draft,
} from '../../core/protocol/initiator.ts';
import type { Checked, Environment, Party } from '../../core/protocol/signing.ts';
import { decodeTurn, sessionOf, type Turn } from '../../core/protocol/turn.ts';

export interface RemoteCeremony {
  readonly draft: Draft;
  readonly initiator: Party;
  readonly others: readonly Party[];
  readonly environment: Environment;
  readonly enter: (side: Side) => RelayRoom;
  readonly signal?: AbortSignal;
}

/** Every signer's sealed copy, the initiator's first. Rejects if `signal` aborts before each has one. */
export async function signRemotely({
  draft,
  initiator,
  others,
  environment,
  enter,
  signal,
}: RemoteCeremony): Promise<Checked[]> {
  const roles = [initiator, ...others].map(() => 'party' as const);
  const offer = await makeOffer({ ...draft, roles }, initiator, environment);
  const { id } = offer.record.contract;
  const rooms: RelayRoom[] = [];

  function join(side: Side) {
    const room = enter(side);
    rooms.push(room);
    return {
      give: (turn: Turn) => sendOver(room, parcelOf(turn)),
      take: async (session: number): Promise<Turn> => {
        const parcel = await receiveOver(room, { session, signal });
        if (!parcel) throw new Error('Nothing came in time.');
        return decodeTurn(parcel.payload);
      },
    };
  }

  async function host(): Promise<Checked> {
    const { give, take } = join('host');
    let open = offer;
    for (let index = 1; index < roles.length; index++) {
      give(offerTurn(open));
      open = await acceptAnswer(open, await take(sessionOf(id, 'answer', index)), environment);
    }
    const sealed = await sealContract(
      open,
      initiator.key,
      { wordsConfirmedBy: 'operator', minimum: 'none' },
      environment,
    );
    give(receiptTurn(sealed));
    return sealed;
  }

  async function guest(party: Party, position: number): Promise<Checked> {
    const { give, take } = join('guest');
    const offered = await checkOffer(await take(sessionOf(id, 'offer', position + 1)), environment);
    const answered = await answerOffer(offered, party, environment);
    give(answerTurn(answered));
    return acceptReceipt(answered, await take(sessionOf(id, 'receipt')), environment);
  }

  try {
    return await Promise.all([host(), ...others.map(guest)]);
  } finally {
    for (const room of rooms) room.close();
  }
}
