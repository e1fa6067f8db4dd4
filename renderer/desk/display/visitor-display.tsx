// The page of the display that faces the visitor. It shows what the main process sends, and can only choose a language.
import { useState } from 'react';
import type { Outgoing } from '../../../core/desk/ceremony.ts';
import type { DisplayView, visitorDisplayCalls } from '../../../core/desk/display.ts';
import { Icon, LanguagePicker, Screen, TextProvider, UserText, useText, Words } from '../../ui/index.ts';
import { CodePlayer } from '../../ui/optical/code-player.tsx';
import { connect } from '../bridge.ts';
import { Frame, Part } from '../frame.tsx';
import { useRemote } from '../use-remote.ts';
import { GetTheApp } from './get-the-app.tsx';
import { say } from './messages.ts';
import '../ceremony/ceremony.css';
import './visitor.css';

const calls = connect<typeof visitorDisplayCalls>('display');
const loadView = () => calls.view();

export default function VisitorDisplay() {
  const { value: view } = useRemote(loadView, 'display');
  if (!view) return null;
  const { front, language } = view;
  const picker = <LanguagePicker value={language} onChange={(chosen) => void calls.speak(chosen)} />;
  return (
    <TextProvider language={language}>
      <Frame practice={front.practice} logo={front.logo} name={front.name} controls={picker}>
        <Part>
          <Stage {...view} />
        </Part>
      </Frame>
    </TextProvider>
  );
}

function Stage({ scene, front }: DisplayView) {
  const t = useText();
  return (
    <Screen title={t(say(`title.${scene.kind}`))} lead={t(say(`lead.${scene.kind}`))}>
      {scene.kind === 'welcome' && <GetTheApp appUrl={front.appUrl} />}
      {scene.kind === 'camera' && (
        <div className="visitor-picture">
          <Icon name="phone" />
          <Icon name="next" />
          <Icon name="camera" />
        </div>
      )}
      {scene.kind === 'words' && <Words words={scene.words} />}
      {'code' in scene && (
        <>
          <Code key={scene.code.session} code={scene.code} />
          <div className="stack">
            {scene.kind === 'offer' && <Words words={scene.words} />}
            <p className="card">
              <UserText text={scene.title} />
            </p>
          </div>
        </>
      )}
    </Screen>
  );
}

/** A view that is sent again, as for another language, must not restart the code under the visitor's camera. */
function Code({ code }: { code: Outgoing }) {
  const [{ payload, session }] = useState(code);
  return (
    <div className="transfer visitor-code">
      <CodePlayer {...{ payload, session }} target="phone" />
    </div>
  );
}
