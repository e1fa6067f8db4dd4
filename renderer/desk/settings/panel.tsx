import { useState, type ReactNode } from 'react';
import type { Settings } from '../../../core/desk/settings.ts';
import type { Message } from '../../../core/text/message.ts';
import { Badge, Button, ErrorNotice, Form, useAction, useText } from '../../ui/index.ts';
import { useSettings } from '../use-settings.ts';
import { say } from './messages.ts';

interface PanelProps {
  title: Message;
  /** What the fields say now, or null while one of them shows an error. */
  changes: Partial<Settings> | null;
  children: ReactNode;
}

/** A group of settings that are saved together. */
export function Panel({ title, changes, children }: PanelProps) {
  const t = useText();
  const { change } = useSettings();
  const { run, busy, error } = useAction();
  const [saved, setSaved] = useState('');
  const save = async () => {
    if (!changes) return;
    await change(changes);
    setSaved(JSON.stringify(changes));
  };
  return (
    <section className="card" aria-label={t(title)}>
      <h2>{t(title)}</h2>
      <Form onSubmit={() => run(save)}>
        {children}
        <ErrorNotice error={error} />
        <div className="row">
          <Button type="submit" busy={busy} disabled={!changes}>
            {t(say('save'))}
          </Button>
          <output>
            {saved === JSON.stringify(changes) && (
              <Badge tone="success" icon="check">
                {t(say('saved'))}
              </Badge>
            )}
          </output>
        </div>
      </Form>
    </section>
  );
}
