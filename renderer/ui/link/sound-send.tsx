import { useEffect, useMemo, useState } from 'react';
import { sendOver } from '../../../core/channels/channel.ts';
import { soundOutlet, type Tune } from '../../../core/channels/sound/modem.ts';
import { MOST_SOUND_SECONDS } from '../../../core/channels/sound/voice.ts';
import { LIMITS } from '../../../core/protocol/limits.ts';
import { Button, Checkbox, Details, ErrorNotice, Notice, Progress, useAction, useText } from '../index.ts';
import { useWakeLock } from '../optical/use-wake-lock.ts';
import { play } from './loudspeaker.ts';
import { roughly } from './duration.ts';
import { useLinkState } from './link.ts';
import { say } from './messages.ts';
import type { SendingProps } from './props.ts';

export function SoundSend({ link, parcel }: SendingProps) {
  const t = useText();
  const { voice } = useLinkState(link);
  // Nothing this large is worth compressing just to learn how long it would take.
  const tune = useMemo(
    () => (parcel.payload.length > LIMITS.terms ? undefined : sendOver(soundOutlet, parcel)),
    [parcel],
  );
  const [playing, setPlaying] = useState<AbortController>();
  const [played, setPlayed] = useState(0);
  const { run, error } = useAction();
  useEffect(() => () => playing?.abort(), [playing]);

  if (!tune) return <Notice tone="warning">{t(say('tooLargeForSound'))}</Notice>;
  const seconds = tune.seconds(voice);
  const time = roughly(seconds);

  async function start(stream: Tune): Promise<void> {
    const control = new AbortController();
    setPlaying(control);
    setPlayed(0);
    const count = (more: number) => setPlayed((before) => before + more);
    await play(() => stream.next(voice), count, control.signal).finally(() => setPlaying(undefined));
  }

  return (
    <div className="card">
      {seconds > MOST_SOUND_SECONDS ? (
        <Notice tone="warning">{t(say('tooLongForSound', { time }))}</Notice>
      ) : (
        <>
          <p>
            <strong>{t(say('soundTakes', { time }))}</strong>
          </p>
          <p>{t(say('soundSend'))}</p>
          {playing && <Playing share={played / seconds} />}
          <div className="actions">
            <Button
              icon={playing ? 'cross' : 'sound'}
              onClick={() => (playing ? playing.abort() : run(() => start(tune)))}
            >
              {t(say(playing ? 'stop' : 'play'))}
            </Button>
          </div>
          <ErrorNotice error={error} />
        </>
      )}
      <p className="hint">{t(say('overheard'))}</p>
      <Details summary={t(say('soundOptions'))}>
        {(['slow', 'high'] as const).map((option) => (
          <Checkbox
            key={option}
            label={t(say(`voice.${option}`))}
            hint={t(say(`voiceHint.${option}`))}
            checked={voice[option]}
            onChange={(on) => {
              playing?.abort();
              link.choose({ voice: { ...voice, [option]: on } });
            }}
          />
        ))}
      </Details>
    </div>
  );
}

/** The player cannot know what was heard, so it never says "done". */
function Playing({ share }: { share: number }) {
  const t = useText();
  useWakeLock();
  return share < 0.999 ? (
    <Progress label={t(say('playing'))} value={share} />
  ) : (
    <Progress label={t(say('playingOn'))} />
  );
}
