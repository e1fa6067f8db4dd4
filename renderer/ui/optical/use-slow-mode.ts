import { useState, useSyncExternalStore } from 'react';

const reducedMotion = (): MediaQueryList => matchMedia('(prefers-reduced-motion: reduce)');

function watch(onChange: () => void): () => void {
  const query = reducedMotion();
  query.addEventListener('change', onChange);
  return () => query.removeEventListener('change', onChange);
}

/** Someone who asks for less flicker at the offer wants it at the receipt too. */
let lastChoice: boolean | undefined;

function remember(isSlow: boolean): boolean {
  lastChoice = isSlow;
  return isSlow;
}

/** Follows the system's reduced-motion setting until the person chooses. */
export function useSlowMode(): [isSlow: boolean, choose: (isSlow: boolean) => void] {
  const prefersSlow = useSyncExternalStore(watch, () => reducedMotion().matches);
  const [choice, setChoice] = useState(lastChoice);
  return [choice ?? prefersSlow, (isSlow) => setChoice(remember(isSlow))];
}
