import { lazy, type ComponentType } from 'react';
import type { Message } from '../../core/text/message.ts';
import type { IconName } from '../ui/index.ts';
import { say as archiveWords } from './archive/messages.ts';
import { say } from './messages.ts';
import { say as templateWords } from './templates/messages.ts';

export interface Section {
  readonly id: string;
  readonly label: Message;
  readonly icon: IconName;
  readonly Screen: ComponentType;
}

/** The top navigation, after "Sign". Each section's code is loaded when it is first opened. */
export const SECTIONS: readonly Section[] = [
  {
    id: 'archive',
    label: archiveWords('heading'),
    icon: 'folder',
    Screen: lazy(() => import('./archive/archive-screen.tsx')),
  },
  {
    id: 'templates',
    label: templateWords('heading'),
    icon: 'file',
    Screen: lazy(() => import('./templates/templates-screen.tsx')),
  },
  { id: 'keys', label: say('keys'), icon: 'key', Screen: lazy(() => import('./keys/keys-screen.tsx')) },
  {
    id: 'trust',
    label: say('trust'),
    icon: 'shield',
    Screen: lazy(() => import('./trust/trust-screen.tsx')),
  },
  {
    id: 'settings',
    label: say('settings'),
    icon: 'settings',
    Screen: lazy(() => import('./settings/settings-screen.tsx')),
  },
];
