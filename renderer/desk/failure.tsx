import { Component, type ReactNode } from 'react';
import { explain } from '../../core/text/error.ts';
import type { Message } from '../../core/text/message.ts';
import { Button, ErrorNotice, Screen, useText } from '../ui/index.ts';
import { say } from './messages.ts';

interface FailureProps {
  title: Message;
  error: Message;
  onRetry: () => void;
  /** Other ways on. */
  children?: ReactNode;
}

export function Failure({ title, error, onRetry, children }: FailureProps) {
  const t = useText();
  const retry = (
    <Button variant="primary" onClick={onRetry}>
      {t(say('tryAgain'))}
    </Button>
  );
  return (
    <Screen
      title={t(title)}
      lead={t(say('nothingLost'))}
      actions={
        <>
          {retry}
          {children}
        </>
      }
    >
      <ErrorNotice error={error} />
    </Screen>
  );
}

/** A screen that throws would otherwise leave the whole window blank. */
export class FailureBoundary extends Component<{ children: ReactNode }, { error: Message | null }> {
  override state = { error: null as Message | null };

  static getDerivedStateFromError = (thrown: unknown) => ({ error: explain(thrown) });

  override render() {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <Failure title={say('screenFailed')} error={error} onRetry={() => this.setState({ error: null })} />
    );
  }
}
