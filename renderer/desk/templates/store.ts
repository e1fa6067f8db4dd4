import type { templateCalls } from '../../../core/desk/templates.ts';
import { connect } from '../bridge.ts';

export const templates = connect<typeof templateCalls>('templates');

/** For `useLoaded`: a new `revision` reads the folder again. */
export const loadTemplates = (_revision: number) => templates.list();
