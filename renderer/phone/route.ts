import { useCallback, useEffect, useState } from 'react';
import type { Bundle } from '../../core/protocol/bundle.ts';
import type { Checked } from '../../core/protocol/signing.ts';
import type { Message } from '../../core/text/message.ts';
import { createLink, takeInvitation, webHost, type Link } from '../ui/link/index.ts';
import type { Familiarity } from './storage/acquaintances.ts';
import type { Kept } from './storage/contracts.ts';

/** Each screen of a ceremony holds what the one before it has checked or stored. */
type Step =
  | { name: 'read-offer' }
  | { name: 'replayed'; kept: Kept }
  | { name: 'review'; offer: Checked; familiarity: Familiarity; clock: Message | undefined }
  | { name: 'declined'; offer: Checked }
  | { name: 'give-answer' | 'read-receipt'; kept: Kept }
  | { name: 'compose' }
  | { name: 'give-offer'; kept: Kept }
  | { name: 'read-answer'; kept: Kept; dropped?: boolean }
  | { name: 'compare'; kept: Kept; signed: Checked }
  | { name: 'give-receipt'; sealed: Bundle };

export type Route =
  { name: 'home' | 'settings' | 'check-file' } | { name: 'contract'; id: string } | (Step & { link: Link });
export type RouteTo<Name extends Route['name']> = Route & { name: Name };

export const newLink = (saved?: string): Link => createLink(webHost(), saved);

const HOME: Route = { name: 'home' };
const AWAY = 'away from home';

export function invitedRoute(): Route | undefined {
  const invitation = takeInvitation();
  return invitation ? { name: 'read-offer', link: newLink(invitation) } : undefined;
}

/** The history holds one entry past the home screen, so the system's Back button leads home, not out of the app. */
export function useRoute(first: Route = HOME): [Route, (route: Route) => void] {
  const [route, setRoute] = useState(first);
  const link = 'link' in route ? route.link : undefined;
  useEffect(() => () => link?.close(), [link]);

  useEffect(() => {
    // Following a link that differs only in its fragment is a popstate too.
    const moved = () => setRoute(invitedRoute() ?? HOME);
    history.replaceState(null, '');
    window.addEventListener('popstate', moved);
    return () => window.removeEventListener('popstate', moved);
  }, []);

  useEffect(() => {
    if (route.name !== 'home' && history.state !== AWAY) history.pushState(AWAY, '');
  }, [route]);

  const go = useCallback((next: Route) => {
    if (next.name === 'home' && history.state === AWAY) history.back();
    else setRoute(next);
  }, []);
  return [route, go];
}
