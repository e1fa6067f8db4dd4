import { useEffect, useEffectEvent, useState } from 'react';
import type { archiveCalls, ArchiveEvent, ArchiveStatus } from '../../../core/desk/archive.ts';
import { connect, listen } from '../bridge.ts';
import { useRemote, type Remote } from '../use-remote.ts';

export const archive = connect<typeof archiveCalls>('archive');

export function useArchiveChange(onChange: () => void): void {
  const changed = useEffectEvent(onChange);
  useEffect(() => listen<ArchiveEvent>('archive', ({ kind }) => kind === 'changed' && changed()), []);
}

const loadStatus = () => archive.status();

export function useArchiveStatus(): Remote<ArchiveStatus> {
  const status = useRemote(loadStatus);
  useArchiveChange(status.reload);
  return status;
}

/** How far the running job is, once it has said. */
export function useJobShare(): number | undefined {
  const [share, setShare] = useState<number>();
  useEffect(
    () => listen<ArchiveEvent>('archive', (event) => event.kind === 'progress' && setShare(event.share)),
    [],
  );
  return share;
}
