// An offer, answer or receipt inside a PDF, for mail systems and people that accept nothing else.
import { sha256Hex } from '../crypto/hash.ts';
import { LIMITS } from '../protocol/limits.ts';
import { lastSignerOf } from '../protocol/record.ts';
import { decodeTurn } from '../protocol/turn.ts';
import { ChirographError } from '../text/error.ts';
import { RECORD_NAME, TURN_NAME } from './attachment-names.ts';
import { attachmentsOf } from './file/trees.ts';
import { writePdf } from './file/write.ts';
import type { FontSource } from './font-source.ts';
import { bind } from './layout1/bind.ts';
import type { Block } from './layout1/blocks.ts';
import { Press } from './layout1/press.ts';
import { say } from './messages.ts';
import { contentsOf, openPdf } from './open.ts';

/** `bytes` come from `encodeTurn`. The page shows no terms: only those that the app has checked should be read. */
export async function renderCarrier(
  bytes: Uint8Array,
  options: { fonts: FontSource; language?: string | undefined },
): Promise<Uint8Array> {
  const turn = decodeTurn(bytes);
  const contract = turn.type === 'offer' ? turn.record.contract : undefined;
  const id = turn.type === 'offer' ? turn.record.contract.id : turn.contractId;
  const signer =
    turn.type === 'offer' ? lastSignerOf(turn.record) : turn.type === 'answer' ? turn.signer : undefined;
  const language = options.language ?? contract?.language ?? 'en';
  const press = new Press(options.fonts, language);
  const { words } = press;
  const title = words[`carrier.${turn.type}`];
  const rows = [
    [words.title, contract?.title ?? ''],
    [words.from, signer?.name ?? ''],
    [words.contract, id],
  ] as const;
  const blocks: Block[] = [
    { kind: 'text', style: 'title', text: title },
    { kind: 'rule' },
    { kind: 'facts', rows: rows.filter(([, value]) => value !== '') },
    { kind: 'space', height: 8 },
    { kind: 'notice', text: words.carrierNotice },
    { kind: 'text', text: words.carrierHow },
  ];
  const pages = await press.pages(blocks, {
    footer: `Chirograph · ${id}`,
    practice: contract?.practice ?? false,
  });
  const enclosure = {
    key: TURN_NAME,
    name: TURN_NAME,
    mediaType: 'application/octet-stream',
    relationship: 'Data',
    bytes,
  } as const;
  return writePdf(
    await bind(press, {
      title,
      language,
      identity: sha256Hex(bytes),
      archival: true,
      pages,
      enclosures: [enclosure],
    }),
  );
}

/** The bytes for `decodeTurn`. */
export function readCarrier(pdf: Uint8Array): Uint8Array {
  const file = openPdf(pdf);
  const attachments = attachmentsOf(file.catalog);
  if (attachments.some(({ name }) => name === RECORD_NAME))
    throw new ChirographError(say('finishedContract'));
  const [turn, another] = attachments.filter(({ name }) => name === TURN_NAME);
  if (another) throw new ChirographError(say('twoTurns'));
  if (!turn) throw new ChirographError(say('notCarrier'));
  return contentsOf(file, turn.stream, LIMITS.message);
}
