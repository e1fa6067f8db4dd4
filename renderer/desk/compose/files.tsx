// The files of a contract that is being written, and how long they will take to reach the phone.
import type { Attachment } from '../../../core/protocol/bundle.ts';
import { expectedSeconds, OPTICAL_LIMIT } from '../../../core/transport/optical/plan.ts';
import { Button, Icon, Notice, useLanguage, UserText, useText } from '../../ui/index.ts';
import { say } from './messages.ts';

export function FileRow({
  file,
  pages,
  onRemove,
}: {
  file: Attachment;
  pages?: number;
  onRemove: () => void;
}) {
  const t = useText();
  const { name, size: bytes } = file.ref;
  const [unit, amount] = bytes < 1e6 ? ['kilobyte', Math.ceil(bytes / 1e3)] : ['megabyte', bytes / 1e6];
  const size = new Intl.NumberFormat(useLanguage(), { style: 'unit', unit, maximumFractionDigits: 1 }).format(
    amount,
  );
  return (
    <div className="file-row">
      <Icon name="file" />
      <div>
        <strong>
          <UserText text={name} />
        </strong>
        <p className="hint">{pages ? t(say('pages', { count: pages, size })) : size}</p>
      </div>
      <Button variant="quiet" aria-label={t(say('removeNamed', { name }))} onClick={onRemove}>
        {t(say('remove'))}
      </Button>
    </div>
  );
}

export function TransferTime({ files }: { files: readonly Attachment[] }) {
  const t = useText();
  const bytes = files.reduce((sum, file) => sum + file.ref.size, 0);
  if (bytes === 0) return null;
  if (bytes > OPTICAL_LIMIT) return <Notice tone="warning">{t(say('transferTooLarge'))}</Notice>;
  const count = Math.ceil(expectedSeconds(bytes, 'phone'));
  return <Notice>{t(count < 5 ? say('transferQuick') : say('transferSeconds', { count }))}</Notice>;
}
