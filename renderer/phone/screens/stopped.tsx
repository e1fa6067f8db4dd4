import { Component, type ReactNode } from 'react';
import { explain } from '../../../core/text/error.ts';
import type { Message } from '../../../core/text/message.ts';
import { Button, ErrorNotice, Screen, useText } from '../../ui/index.ts';
import { say } from '../messages.ts';

export function Stopped({ title, lead, reason }: { title: Message; lead?: Message; reason: Message }) {
  const t = useText();
  const actions = (
    <Button variant="primary" onClick={() => location.reload()}>
      {t(say('reload'))}
    </Button>
  );
  return (
    <Screen title={t(title)} lead={lead && t(lead)} actions={actions}>
      <ErrorNotice error={reason} />
    </Screen>
  );
}

export class CrashBoundary extends Component<{ children: ReactNode }, { reason?: Message }> {
  override state: { reason?: Message } = {};

  static getDerivedStateFromError(error: unknown) {
    return { reason: explain(error) };
  }

  override render() {
    const { reason } = this.state;
    return reason ? (
      <Stopped title={say('crashed')} lead={say('nothingLost')} reason={reason} />
    ) : (
      this.props.children
    );
  }
}
