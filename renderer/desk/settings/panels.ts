import { lazy, type ComponentType } from 'react';
import { AppPanel, ArchiveFolderPanel, CameraPanel, LookPanel } from '../setup/panels.tsx';

/** The Settings screen, from top to bottom. A panel is a `<section className="card">` with an `<h2>`. */
export const PANELS: readonly ComponentType[] = [
  lazy(() => import('./desk-panel.tsx')),
  LookPanel,
  lazy(() => import('../kiosk/kiosk-panel.tsx')),
  CameraPanel,
  AppPanel,
  lazy(() => import('./terms-panel.tsx')),
  lazy(() => import('./visitors-panel.tsx')),
  lazy(() => import('./sealing-panel.tsx')),
  ArchiveFolderPanel,
  lazy(() => import('../archive/backup-panel.tsx')),
  lazy(() => import('../archive/retention-panel.tsx')),
  lazy(() => import('../archive/central-panel.tsx')),
  lazy(() => import('../channels/relay-panel.tsx')),
];
