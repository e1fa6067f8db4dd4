import { useEffect, useState, type ComponentType } from 'react';
import type { Stage, Underway } from '../../../core/desk/stage.ts';
import { useAction } from '../../ui/index.ts';
import { createLink } from '../../ui/link/index.ts';
import { deskHost } from '../channels/host.ts';
import { AwaitingAnswer, Declined } from './awaiting-answer.tsx';
import { AwaitingReceipt, Declining } from './awaiting-receipt.tsx';
import { ceremony } from './calls.ts';
import { Comparing } from './comparing.tsx';
import { Considering, ReadOffer } from './considering.tsx';
import { Drafting } from './drafting.tsx';
import { Saved, Unsaved } from './saved.tsx';
import { Sealing } from './sealing.tsx';
import type { Intent } from './start.tsx';
import type { StepProps } from './step.ts';

const SCREENS: { [Name in Underway['step']]: ComponentType<StepProps<Name>> } = {
  'awaiting-answer': AwaitingAnswer,
  declined: Declined,
  comparing: Comparing,
  sealing: Sealing,
  considering: Considering,
  declining: Declining,
  'awaiting-receipt': AwaitingReceipt,
  unsaved: Unsaved,
  saved: Saved,
};

/** One contract, from its first screen to its last, with the one link to the other side. */
export default function Session({
  stage,
  intent,
  onLeave,
}: {
  stage: Stage;
  intent: Intent | null;
  onLeave: () => void;
}) {
  const [link] = useState(() => createLink(deskHost(), (stage.step !== 'idle' && stage.link) || undefined));
  const action = useAction();
  const stored =
    stage.step === 'awaiting-answer' || stage.step === 'awaiting-receipt' ? stage.link : undefined;

  useEffect(() => {
    const keep = () => {
      // A link that could not be stored still works until the desk is closed.
      if (stored !== undefined && stored !== link.saved()) ceremony.keepLink(link.saved()).catch(() => {});
    };
    keep();
    return link.subscribe(keep);
  }, [link, stored]);

  if (stage.step === 'idle') {
    const cancel = () => {
      link.close();
      onLeave();
    };
    return intent === 'answer' ? (
      <ReadOffer link={link} onCancel={cancel} />
    ) : (
      <Drafting link={link} onCancel={cancel} />
    );
  }
  const leave: StepProps['leave'] = (how) => action.run(() => ceremony[how]().then(() => link.close()));
  const Step = SCREENS[stage.step] as ComponentType<StepProps>;
  return <Step key={stage.record.signers.length} {...{ stage, link, action, leave }} />;
}
