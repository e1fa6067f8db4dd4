// What the notary's journal holds about one contract.
import { useCallback, useState } from 'react';
import type { DatedAct } from '../../../core/desk/act.ts';
import type { SignedRecord } from '../../../core/protocol/record.ts';
import { Button, Dialog, ErrorNotice, Fact, Facts, useAction, UserText, useText } from '../../ui/index.ts';
import { say as notaryWords } from '../ceremony/messages.ts';
import { emptyAct, NotaryForm } from '../ceremony/notary-form.tsx';
import { localTime } from '../local-time.ts';
import { useRemote } from '../use-remote.ts';
import { useSettings } from '../use-settings.ts';
import { archive, useArchiveChange } from './calls.ts';
import { say } from './messages.ts';

const PERSON_FIELDS = ['address', 'identifiedBy', 'credentialIssued', 'credentialExpires'] as const;

export function Acts({ record }: { record: SignedRecord }) {
  const t = useText();
  const { id } = record.contract;
  const { notary } = useSettings().settings;
  const acts = useRemote(useCallback(() => archive.acts(id), [id]));
  const [adding, setAdding] = useState(false);
  useArchiveChange(acts.reload);
  if (!notary && !acts.value?.length) return null;
  return (
    <section className="card" aria-label={t(notaryWords('journal'))}>
      <h2>{t(notaryWords('journal'))}</h2>
      <ErrorNotice error={acts.error} />
      {acts.value?.length === 0 && <p>{t(say('noActs'))}</p>}
      {acts.value?.map((dated, index) => (
        <ActView key={index} {...dated} />
      ))}
      <div className="row">
        <Button icon="plus" onClick={() => setAdding(true)}>
          {t(say('addAct'))}
        </Button>
      </div>
      {adding && <ActDialog record={record} onClose={() => setAdding(false)} />}
    </section>
  );
}

function ActView({ time, act }: DatedAct) {
  const t = useText();
  const facts = [
    [t(notaryWords('actKind')), act.kind],
    ...act.people.flatMap((person) => [
      [t(say('person')), person.name],
      ...PERSON_FIELDS.map((name) => [t(notaryWords(name)), person[name]]),
    ]),
    [t(notaryWords('fee')), act.fee],
    [t(notaryWords('note')), act.note],
  ];
  return (
    <div className="stack-tight">
      <h3>
        <bdi>{localTime(time)}</bdi>
      </h3>
      <Facts>
        {facts.map(
          ([label = '', text], index) =>
            text && (
              <Fact key={index} label={label}>
                <span className="archive-act-text">
                  <UserText text={text} block />
                </span>
              </Fact>
            ),
        )}
      </Facts>
    </div>
  );
}

function ActDialog({ record, onClose }: { record: SignedRecord; onClose: () => void }) {
  const t = useText();
  const [act, setAct] = useState(() => emptyAct(record));
  const { run, busy, error } = useAction();
  return (
    <Dialog
      wide
      title={t(say('addAct'))}
      onClose={onClose}
      onSubmit={() => run(() => archive.note({ id: record.contract.id, act }).then(onClose))}
      actions={
        <Button type="submit" variant="primary" busy={busy}>
          {t(say('save'))}
        </Button>
      }
    >
      <NotaryForm value={act} onChange={setAct} />
      <p className="hint">{t(say('addActHint'))}</p>
      <ErrorNotice error={error} />
    </Dialog>
  );
}
