import { templateCalls } from '../../core/desk/templates.ts';
import { writeTemplate } from '../../core/terms/template.ts';
import { saveFile } from '../dialogs.ts';
import { implement } from '../ipc/service.ts';
import { listTemplates, removeTemplate, saveTemplate } from './folder.ts';

export const service = implement(templateCalls, (desk) => ({
  list: () => listTemplates(desk.home),
  save: (template) => saveTemplate(desk.home, template),
  remove: ({ id }) => removeTemplate(desk.home, id),
  export: (template) => saveFile(desk, `${template.id}.json`, writeTemplate(template)),
}));
