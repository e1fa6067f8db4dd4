import type { Service } from './service.ts';

/** All that the desk's window can reach. Each feature is loaded when a screen first calls it. */
export const FEATURES: Readonly<Record<string, () => Promise<{ service: Service }>>> = {
  settings: () => import('../settings.ts'),
  templates: () => import('../templates/index.ts'),
  stage: () => import('../ceremony/stage.ts'),
  ceremony: () => import('../ceremony/index.ts'),
  keys: () => import('../keys/index.ts'),
  prompt: () => import('../keys/prompts.ts'),
  trust: () => import('../trust.ts'),
  practice: () => import('../practice/index.ts'),
  archive: () => import('../archive/index.ts'),
  channels: () => import('../channels/index.ts'),
  kiosk: () => import('../kiosk/index.ts'),
  shift: () => import('../kiosk/shift.ts'),
  visit: () => import('../kiosk/visit.ts'),
  display: () => import('../kiosk/display.ts'),
  setup: () => import('../setup/index.ts'),
};
