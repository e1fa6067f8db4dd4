// A check's report as the desk shows it. Here a lasting finding is accepted by a button, and maybe by someone else.
import { say as checkWords } from '../../archive/check/messages.ts';
import { headlineOf, remarksOf } from '../../archive/check/summary.ts';
import type { CheckReport } from '../../core/desk/archive-report.ts';
import type { CheckSummary } from '../../core/desk/archive.ts';
import type { Message } from '../../core/text/message.ts';
import { say } from './messages.ts';

const isA = (key: 'lasting' | 'accepted') => (note: Message) => note.code === `${checkWords.area}.${key}`;
const findingIn = ({ params }: Message) => params?.finding as Message;

export function summarise(report: CheckReport): CheckSummary {
  const [lasting, accepted] = [report.notes.filter(isA('lasting')), report.notes.filter(isA('accepted'))];
  return {
    report,
    headline: report.ok && accepted.length > 0 ? say('onlyAccepted') : headlineOf(report),
    lasting: lasting.map((note) => ({ finding: findingIn(note), mark: note.params?.mark as string })),
    accepted: accepted.map((note) => say('accepted', { finding: findingIn(note) })),
    remarks: remarksOf(report).filter((remark) => !lasting.includes(remark) && !accepted.includes(remark)),
  };
}
