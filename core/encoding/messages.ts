import { catalogue } from '../text/message.ts';

export const say = catalogue('encoding', {
  notJson: 'This is not JSON, or it is cut off.',
  tooDeep: 'The JSON nests deeper than {limit} levels.',
  tooMany: 'The JSON holds more than {limit} values.',
  duplicate: 'The field "{name}" appears twice, so two readers could see different values.',
  number: 'The number {text} is not written as a plain whole number.',
  notUnicode: 'The file is not UTF-8 or UTF-16 text.',
});
