// The paper copy of a journal.
import type { Act } from '../../core/desk/act.ts';
import { renderSheet } from '../../core/pdf/sheet.ts';
import { instantOf, zonedTime } from '../../core/protocol/time.ts';
import { ChirographError } from '../../core/text/error.ts';
import type { Language } from '../../core/text/languages.ts';
import { translate, type Message, type Translation } from '../../core/text/message.ts';
import { shippedFonts } from '../shipped-fonts.ts';
import { say } from './messages.ts';
import type { JournalRows, Period, Row } from './rows.ts';

const MOST_ROWS = 5000;
const HEADINGS = ['entry', 'time', 'event', 'record', 'people', 'fee', 'remarks'] as const;
const WIDTHS = [6, 9, 14, 27, 23, 9, 12];

type Text = (message: Message) => string;
type Block = Parameters<typeof renderSheet>[0]['blocks'][number];

export async function journalPdf(
  journals: readonly JournalRows[],
  period: Period,
  now: Date,
  translation: Translation & { language: Language } = { language: 'en', wordings: {} },
): Promise<Uint8Array> {
  const t: Text = (message) => translate(message, translation);
  const blocks: Block[] = [];
  let count = 0;
  for (const { desk, head, rows } of journals) {
    const table: string[][] = [];
    for await (const row of rows) {
      if (++count > MOST_ROWS) throw new ChirographError(say('tooLong', { count: MOST_ROWS }));
      table.push(cellsOf(row, t));
    }
    const range =
      (period.from ?? period.to) && t(say('range', { from: period.from ?? '…', to: period.to ?? '…' }));
    const facts: [Message, string | undefined][] = [
      [say('desk'), desk],
      [say('journalId'), head.id],
      [say('period'), range],
      [say('printed'), zonedTime(instantOf(now))],
      [say('head', { sequence: head.sequence }), head.head],
    ];
    if (blocks.length > 0) blocks.push({ kind: 'page' });
    blocks.push(
      { kind: 'text', text: t(say('title')), style: 'title' },
      {
        kind: 'facts',
        rows: facts.flatMap(([label, value]): [string, string][] => (value ? [[t(label), value]] : [])),
      },
      { kind: 'space', height: 6 },
      { kind: 'text', text: t(say('onlyACopy')), style: 'small' },
      { kind: 'space', height: 12 },
      table.length > 0
        ? { kind: 'table', widths: WIDTHS, head: HEADINGS.map((key) => t(say(key))), rows: table }
        : { kind: 'text', text: t(say('noEntries')) },
    );
  }
  const title = t(say('title'));
  return renderSheet(
    { title, language: translation.language, landscape: true, footer: title, blocks },
    shippedFonts,
  );
}

const lines = (...texts: (string | false | undefined)[]) => texts.filter(Boolean).join('\n');

function cellsOf({ entry, details }: Row, t: Text): string[] {
  const { contract, act, note } =
    typeof details === 'string' ? ({} as Exclude<typeof details, string>) : details;
  const described = act?.people ?? [];
  const others =
    contract?.signers.filter(({ name }) => !described.some((person) => person.name === name)) ?? [];
  return [
    String(entry?.sequence ?? ''),
    entry?.time.replace('T', '\n').replace('Z', '') ?? '',
    lines(entry ? t(say(`kind.${entry.kind}`)) : '', act?.kind, contract?.practice && t(say('practice'))),
    lines(
      contract?.title,
      contract?.amount && `${contract.amount} ${contract.currency}`,
      entry !== null && 'contract' in entry && entry.contract,
    ),
    lines(...others.map((signer) => signer.name), ...described.map((person) => personText(person, t))),
    act?.fee ?? '',
    lines(
      typeof details === 'string' && t(say(`state.${details}`)),
      entry?.kind === 'erased' && t(say(`reason.${entry.reason}`)),
      act?.note,
      note,
    ),
  ];
}

function personText(person: Act['people'][number], t: Text): string {
  const { credentialIssued: issued, credentialExpires: expires } = person;
  const dates = [
    issued && t(say('issued', { date: issued })),
    expires && t(say('expires', { date: expires })),
  ];
  const facts = [person.address.replace(/\s*\n\s*/g, ', '), person.identifiedBy, ...dates];
  return lines(person.name, ...facts.map((fact) => fact && `– ${fact}`));
}
