import type { Service } from './service.ts';

/** All that the desk's window can reach. Each feature is loaded when a screen first calls it. */
export const FEATURES: Readonly<Record<string, () => Promise<{ service: Service }>>> = {
  settings: () => import('../settings.ts'),
};
