// The parts that both sides' ceremony screens are made of.
import { useEffect, useMemo } from 'react';
import type { Signer } from '../../../core/protocol/record.ts';
import { decodeTurn, encodeTurn, sessionOfTurn, type Turn } from '../../../core/protocol/turn.ts';
import { comparisonWords } from '../../../core/protocol/words.ts';
import type { Message } from '../../../core/text/message.ts';
import { Button, ErrorNotice, Progress, Steps, useAction, useText, Words } from '../../ui/index.ts';
import { Receive, Send, useWay, type Arrival, type Link } from '../../ui/link/index.ts';
import { say } from '../messages.ts';
import { usePhone } from '../phone.ts';
import { changeContract, type Kept } from '../storage/contracts.ts';

const STEPS = {
  visitor: ['read', 'sign', 'answer', 'receipt'],
  initiator: ['write', 'offer', 'seal', 'receipt'],
} as const;

export function CeremonySteps<Side extends keyof typeof STEPS>({
  side,
  at,
}: {
  side: Side;
  at: (typeof STEPS)[Side][number];
}) {
  const t = useText();
  const steps: readonly (typeof STEPS)[keyof typeof STEPS][number][] = STEPS[side];
  return <Steps steps={steps.map((step) => t(say(`step.${step}`)))} current={steps.indexOf(at)} />;
}

interface GiveTurnProps<Source> {
  link: Link;
  source: Source;
  turnOf: (source: Source) => Turn;
  onDelivered?: () => void;
}

/** A phone's screen is small whoever reads it, so it always plays the codes that a webcam can read. */
export function GiveTurn<Source>({ link, source, turnOf, onDelivered }: GiveTurnProps<Source>) {
  const t = useText();
  const way = useWay(link);
  const outgoing = useMemo(() => {
    const turn = turnOf(source);
    return { payload: encodeTurn(turn), session: sessionOfTurn(turn) };
  }, [source, turnOf]);
  return (
    <div className="stack-tight">
      {way === 'code' && <p>{t(say('holdUp'))}</p>}
      <Send link={link} {...outgoing} target="webcam" onDelivered={onDelivered} />
    </div>
  );
}

interface TakeTurnProps {
  link: Link;
  session?: number;
  /** What it throws is shown, with a way to read again. */
  onTurn: (turn: Turn, arrival: Arrival) => Promise<void>;
}

export function TakeTurn({ link, session, onTurn }: TakeTurnProps) {
  const t = useText();
  const { run, busy, error, clear } = useAction();
  if (busy) return <Progress label={t(say('checking'))} />;
  if (!error)
    return (
      <Receive
        link={link}
        session={session}
        onPayload={(bytes, arrival) => run(() => onTurn(decodeTurn(bytes), arrival))}
      />
    );
  return (
    <>
      <ErrorNotice error={error} />
      <Button variant="primary" icon="scan" onClick={clear}>
        {t(say('readAgain'))}
      </Button>
    </>
  );
}

export function WordsToCompare({ signers, caption }: { signers: readonly Signer[]; caption: Message }) {
  const t = useText();
  return (
    <div className="stack-tight">
      <p>{t(caption)}</p>
      <Words words={comparisonWords(signers)} />
    </div>
  );
}

/** Keeps the contract's way of travelling up to date, so that a relay room can be joined again after a restart. */
export function useKeptLink(link: Link, { record }: Kept): void {
  const { database } = usePhone();
  const { id } = record.contract;
  useEffect(() => {
    let kept: string | undefined;
    const keep = () => {
      if (link.saved() === kept) return;
      kept = link.saved();
      // The signature is stored already. Without this note the ceremony can still go on another way.
      changeContract(database, id, { link: kept }).catch(() => undefined);
    };
    keep();
    return link.subscribe(keep);
  }, [database, id, link]);
}
