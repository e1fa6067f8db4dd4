import { sha256Hex } from '../../../core/crypto/hash.ts';
import { ChirographError } from '../../../core/text/error.ts';
import { say } from '../messages.ts';
import { SUMS_FILE, WORKER_FILE } from './sums.ts';

interface Offline {
  readonly state: 'loading' | 'ready' | 'unavailable';
  /** A newer build that is stored and not yet running. */
  readonly waiting: ServiceWorker | null;
}

let current: Offline | undefined;
const listeners = new Set<() => void>();

export const offlineState = (): Offline | undefined => current;

export function onOfflineChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function report(state: Offline['state'], waiting: ServiceWorker | null = null): void {
  current = { state, waiting };
  for (const listener of listeners) listener();
}

export function startOffline(): void {
  if (!('serviceWorker' in navigator)) return report('unavailable');
  const { serviceWorker } = navigator;
  report(serviceWorker.controller ? 'ready' : 'loading');
  serviceWorker
    .register(WORKER_FILE)
    .then(watch, () => report(serviceWorker.controller ? 'ready' : 'unavailable'));
}

function watch(registration: ServiceWorkerRegistration): void {
  const look = () => {
    const { installing, waiting, active } = registration;
    for (const worker of [installing, waiting, active]) worker?.addEventListener('statechange', look);
    if (active?.state === 'activated') report('ready', waiting);
    else
      report(
        [installing, waiting, active].some((worker) => worker && worker.state !== 'redundant')
          ? 'loading'
          : 'unavailable',
      );
  };
  registration.addEventListener('updatefound', look);
  look();
}

export async function switchTo(waiting: ServiceWorker): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  const changed = new Promise((resolve) => waiting.addEventListener('statechange', resolve));
  const allowed = await new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    waiting.postMessage('update', [port2]);
  });
  if (!allowed) throw new ChirographError(say('updateBlocked'));
  await changed;
  location.reload();
}

export async function buildHash(): Promise<string> {
  const response = await fetch(SUMS_FILE);
  if (!response.ok) throw new Error(`${SUMS_FILE} is missing.`);
  return sha256Hex(new Uint8Array(await response.arrayBuffer()));
}
