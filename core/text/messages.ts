import { catalogue } from './message.ts';

export const say = catalogue('error', { unexpected: 'Something unexpected went wrong: {cause}' });
