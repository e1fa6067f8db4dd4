import { parseTemplate, type Template } from '../terms/template.ts';
import type { Message } from '../text/message.ts';
import { call } from './feature.ts';

const template = { parse: parseTemplate };

export interface TemplateList {
  readonly templates: readonly Template[];
  /** One for each file in the folder that could not be read. The others are still listed. */
  readonly problems: readonly Message[];
}

export const templateCalls = {
  list: call<void>({ parse: () => undefined }).returns<TemplateList>(),
  save: call(template).returns(),
  remove: call(template).returns(),
  /** Resolves with the path that the operator chose, or null. */
  export: call(template).returns<string | null>(),
};
