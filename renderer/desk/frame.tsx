import { Suspense, type ReactNode } from 'react';
import { SaveContext, download } from '../ui/contract/save-file.ts';
import { PracticeBanner, UserText, Wordmark } from '../ui/index.ts';
import { FailureBoundary } from './failure.tsx';
import { useLocked } from './kiosk/calls.ts';

interface FrameProps {
  practice: boolean;
  logo: string;
  /** Takes the product's place, on the screens that visitors see. */
  name?: string;
  /** The far end of the bar. */
  controls?: ReactNode;
  children: ReactNode;
}

export function Frame({ practice, logo, name, controls, children }: FrameProps) {
  return (
    <SaveContext value={useLocked() ? null : download}>
      {practice && <PracticeBanner />}
      <header className="app-bar">
        <span className="brand">
          {logo && <img src={logo} alt="" />}
          {name ? <UserText text={name} /> : <Wordmark />}
        </span>
        {controls && <div className="row">{controls}</div>}
      </header>
      {children}
    </SaveContext>
  );
}

/** A part that loads, and may fail, without taking the rest of the window with it. */
export function Part({ children }: { children: ReactNode }) {
  return (
    <FailureBoundary>
      <Suspense>{children}</Suspense>
    </FailureBoundary>
  );
}
