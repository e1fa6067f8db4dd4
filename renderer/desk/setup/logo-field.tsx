import { ChirographError } from '../../../core/text/error.ts';
import { Button, ErrorNotice, FileButton, useAction, useText } from '../../ui/index.ts';
import { readPicked } from '../../ui/read-picked.ts';
import { useSettings } from '../use-settings.ts';
import { say } from './messages.ts';

const FILE_LIMIT = 20_000_000;
/** In pixels. Even noise of this size fits the setting as a PNG. */
const BOX = { width: 480, height: 160 };

export function LogoField() {
  const t = useText();
  const { settings, change } = useSettings();
  const { run, busy, error } = useAction();
  return (
    <>
      <div className="row">
        {settings.logo && <img className="logo-preview" src={settings.logo} alt={t(say('logo'))} />}
        <FileButton
          accept="image/*"
          busy={busy}
          onFiles={([file]) => run(async () => change({ logo: await logoOf(file) }))}
        >
          {t(say(settings.logo ? 'changeLogo' : 'chooseLogo'))}
        </FileButton>
        {settings.logo && (
          <Button variant="quiet" onClick={() => run(() => change({ logo: '' }))}>
            {t(say('removeLogo'))}
          </Button>
        )}
      </div>
      <ErrorNotice error={error} />
    </>
  );
}

/** Any picture that Chromium can show, drawn again as a small PNG with none of the file's metadata. */
async function logoOf(file: File): Promise<string> {
  const picture = new Image();
  picture.src = URL.createObjectURL(new Blob([await readPicked(file, FILE_LIMIT)], { type: file.type }));
  try {
    await picture.decode();
  } catch (cause) {
    throw new ChirographError(say('notPicture', { name: file.name }), { cause });
  } finally {
    URL.revokeObjectURL(picture.src);
  }
  const scale = Math.min(BOX.width / picture.width, BOX.height / picture.height);
  const [width = 1, height = 1] = [picture.width, picture.height].map((side) => Math.ceil(side * scale));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  if (context)
    Object.assign(context, { imageSmoothingQuality: 'high' }).drawImage(picture, 0, 0, width, height);
  return canvas.toDataURL('image/png');
}
