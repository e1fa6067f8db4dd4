import { useEffect, useMemo, useRef, useState } from 'react';
import { ChirographError } from '../../../core/text/error.ts';
import { Button } from '../button.tsx';
import { Details } from '../details.tsx';
import { Checkbox, TextField } from '../fields.tsx';
import { ErrorNotice, Notice } from '../notice.tsx';
import { useText } from '../text.tsx';
import { useAction } from '../use-action.ts';
import { useLoaded } from '../use-loaded.ts';
import { identityProblems, type IdentityDraft } from './identity-draft.ts';
import { identityWords as say } from './messages.ts';
import { PhotoField } from './photo-field.tsx';
import './contract.css';

interface IdentityFormProps {
  value: IdentityDraft;
  onChange: (value: IdentityDraft) => void;
  nameLabel?: string;
  /** Set it once the user has tried to go on. */
  showProblems?: boolean;
  /** The device is the signer's own: the browser may fill fields in, and may be asked where it is. */
  personal?: boolean;
  /** False in a kiosk, where a file dialog is a way out. */
  chooseFiles?: boolean;
}

export function IdentityForm({
  value,
  onChange,
  nameLabel,
  showProblems,
  personal,
  chooseFiles = true,
}: IdentityFormProps) {
  const t = useText();
  const problems = showProblems ? identityProblems(value) : {};
  const { name, ...optional } = value;
  const [startedFilled] = useState(Object.values(optional).some(Boolean));
  const locating = useAction();
  // A position or a photo arrives later, and must not undo what was typed meanwhile.
  const latest = useRef(value);
  useEffect(() => void (latest.current = value));
  const change = (changes: Partial<IdentityDraft>) => onChange({ ...latest.current, ...changes });
  const field = (key: 'name' | 'email' | 'phone' | 'identityNumber' | 'location', autoComplete = 'off') => ({
    label: t(say(key)),
    value: value[key],
    error: problems[key],
    autoComplete: personal ? autoComplete : 'off',
    onChange: (text: string) => onChange({ ...value, [key]: text }),
  });
  return (
    <div className="stack">
      <TextField {...field('name', 'name')} label={nameLabel ?? t(say('name'))} hint={t(say('nameHint'))} />
      <GlyphNotice text={name + value.email} />
      <Details summary={t(say('more'))} open={startedFilled}>
        <p className="hint">{t(say('moreHint'))}</p>
        <TextField {...field('email', 'email')} inputMode="email" autoCapitalize="off" />
        <TextField {...field('phone', 'tel')} inputMode="tel" hint={t(say('concealedHint'))} />
        <TextField {...field('identityNumber')} hint={t(say('concealedHint'))} />
        <TextField {...field('location')} hint={t(say('locationHint'))} />
        {personal && (
          <div className="row">
            <Button
              busy={locating.busy}
              onClick={() => locating.run(async () => change({ location: await locate() }))}
            >
              {t(say('locate'))}
            </Button>
          </div>
        )}
        <ErrorNotice error={locating.error} />
        <Checkbox
          label={t(say('photoConsent'))}
          hint={t(say('photoHint'))}
          checked={value.photoConsent}
          onChange={(photoConsent) => change({ photoConsent, photo: null })}
        />
        {value.photoConsent && (
          <PhotoField photo={value.photo} chooseFiles={chooseFiles} onChange={(photo) => change({ photo })} />
        )}
        <ErrorNotice error={problems.photo} />
      </Details>
    </div>
  );
}

async function missingGlyphWarning(text: string) {
  // Most names are plain, and need no font to be loaded.
  if (text === '') return null;
  const [{ glyphWarning }, { bundledFonts }] = await Promise.all([
    import('../../../core/pdf/glyphs.ts'),
    import('../fonts.ts'),
  ]);
  return glyphWarning([text], bundledFonts);
}

/** Says, before anyone signs, that the PDF has no glyph for a character of this text. */
export function GlyphNotice({ text }: { text: string }) {
  const t = useText();
  const unusual = useMemo(() => [...new Set(text.replace(/[\t\n -~]/g, ''))].join(''), [text]);
  const warning = useLoaded(missingGlyphWarning, unusual);
  return warning.state === 'ready' && warning.value && <Notice tone="warning">{t(warning.value)}</Notice>;
}

/** Four decimals are about ten metres. */
function locate(): Promise<string> {
  return new Promise((resolve, reject) => {
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => resolve(`${coords.latitude.toFixed(4)}, ${coords.longitude.toFixed(4)}`),
      () => reject(new ChirographError(say('cannotLocate'))),
      { timeout: 20_000, maximumAge: 60_000 },
    );
  });
}
