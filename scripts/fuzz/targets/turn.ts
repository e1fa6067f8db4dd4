import { deepStrictEqual } from 'node:assert';
import { parcelToFile, payloadFromFile, turnFromFile, turnToFile } from '../../../core/channels/file.ts';
import { invitationLink, parseInvitation } from '../../../core/channels/relay/invitation.ts';
import { decodeNote, encodeNote } from '../../../core/channels/relay/note.ts';
import { concat, utf8 } from '../../../core/encoding/bytes.ts';
import { decodeTurn, encodeTurn } from '../../../core/protocol/turn.ts';
import { signedContract } from '../contract.ts';
import { oneOf } from '../target.ts';

const { turns } = await signedContract();
const id = '00'.repeat(16);

/** The body of a turn with no files, behind its true length. */
function withHead(body: Uint8Array): Uint8Array {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(body.length);
  return concat(utf8('CHIRO\x01\x01'), length, body);
}

export const target = oneOf(
  { seeds: () => [...turns.map(encodeTurn), ...turns.map(turnToFile)], run: turnFromFile },
  {
    seeds: () => turns.map((turn) => utf8(JSON.stringify({ ...turn, contents: undefined }))),
    run(input) {
      const turn = decodeTurn(withHead(input));
      deepStrictEqual(decodeTurn(encodeTurn(turn)), turn);
    },
  },
  {
    seeds: () => [utf8('Any payload comes back as it went. '.repeat(3))],
    run: async (payload) =>
      deepStrictEqual(await payloadFromFile(parcelToFile({ payload, session: 7 })), payload),
  },
  {
    seeds: () => [
      encodeNote({ kind: 'have', id, session: 7, count: 2 }),
      encodeNote({ kind: 'want', id, indexes: [0, 1] }),
      encodeNote({ kind: 'frame', id, index: 1, frame: utf8('frame') }),
    ],
    run(input) {
      const note = decodeNote(input);
      if (note) deepStrictEqual(encodeNote(note), input);
    },
  },
  {
    seeds: () => [
      utf8(
        invitationLink('https://sign.example/', {
          relayUrl: 'wss://relay.example/',
          key: new Uint8Array(32),
          offer: 7,
        }),
      ),
    ],
    run: (input) => parseInvitation(new TextDecoder().decode(input)),
  },
);
