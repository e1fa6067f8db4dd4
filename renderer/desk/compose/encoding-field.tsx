import { CODE_PAGES } from '../../../core/terms/code-pages.ts';
import { Select, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

const options = CODE_PAGES.map((page) => ({ value: page, label: page }));

export function EncodingField({ value, onChange }: { value: string; onChange: (encoding: string) => void }) {
  const t = useText();
  return (
    <Select<string>
      label={t(say('encoding'))}
      hint={t(say('encodingHint'))}
      {...{ value, options, onChange }}
    />
  );
}
