import { lazy, type ComponentType } from 'react';

/** The Settings screen, from top to bottom. A panel is a `<section className="card">` with an `<h2>`. */
export const PANELS: readonly ComponentType[] = [
  lazy(() => import('./desk-panel.tsx')),
  lazy(() => import('./terms-panel.tsx')),
  lazy(() => import('./visitors-panel.tsx')),
  lazy(() => import('./sealing-panel.tsx')),
  lazy(() => import('../archive/backup-panel.tsx')),
  lazy(() => import('../archive/central-panel.tsx')),
  lazy(() => import('../channels/relay-panel.tsx')),
];
