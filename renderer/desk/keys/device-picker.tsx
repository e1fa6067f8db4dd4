import { useCallback, useEffect } from 'react';
import type { Found, HardwareKind } from '../../../core/desk/keys.ts';
import {
  Button,
  Choices,
  Details,
  ErrorNotice,
  Notice,
  Progress,
  useAction,
  useText,
} from '../../ui/index.ts';
import { useRemote } from '../use-remote.ts';
import { keys } from './calls.ts';
import { say } from './messages.ts';

export interface Chosen<Kind extends HardwareKind> {
  readonly kind: Kind;
  readonly device: string;
}

interface DevicePickerProps<Kind extends HardwareKind> {
  label: string;
  /** The same list between renders, the preferred kind first. */
  kinds: readonly Kind[];
  /** The operator is choosing, and may add a driver. A visitor may not. */
  setsUp?: boolean;
  value: Chosen<Kind> | null;
  onChange: (chosen: Chosen<Kind> | null) => void;
}

const idOf = ({ kind, device }: Chosen<HardwareKind>) => `${kind} ${device}`;

/** The devices that are connected, with the first one chosen, and the reason for each kind that is not. */
const nameOf = (kind: HardwareKind) => say(`kind.${kind}`);

export function DevicePicker<Kind extends HardwareKind>({
  label,
  kinds,
  setsUp,
  value,
  onChange,
}: DevicePickerProps<Kind>) {
  const t = useText();
  const adding = useAction();
  const search = useCallback(
    () => Promise.all(kinds.map(async (kind) => ({ kind, ...(await keys.probe(kind)) }))),
    [kinds],
  );
  const { value: found, error, reload } = useRemote(search);
  useEffect(() => {
    const first = found?.find(({ devices }) => devices.length > 0);
    onChange(first?.devices[0] ? { kind: first.kind, device: first.devices[0].id } : null);
  }, [found, onChange]);

  if (!found && !error) return <Progress label={t(say('searching'))} />;
  const options = (found ?? []).flatMap(({ kind, devices }) =>
    devices.map(({ id, label, notes }) => ({
      chosen: { kind, device: id },
      value: idOf({ kind, device: id }),
      label: t(nameOf(kind)),
      hint: [say('deviceName', { label }), ...notes].map(t).join(' '),
    })),
  );
  const absent = <Reasons found={(found ?? []).filter(({ problems }) => problems.length > 0)} />;
  return (
    <div className="stack-tight">
      <ErrorNotice error={error ?? adding.error} />
      {options.length === 0 ? (
        <Notice tone="warning" title={t(say('noneFound'))}>
          {absent}
        </Notice>
      ) : (
        <>
          <Choices
            label={label}
            value={value && idOf(value)}
            options={options.map(({ chosen: _chosen, ...option }) => option)}
            onChange={(id) => onChange(options.find((option) => option.value === id)?.chosen ?? null)}
          />
          {found?.some(({ problems }) => problems.length > 0) && (
            <Details summary={t(say('notFound'))}>{absent}</Details>
          )}
        </>
      )}
      <div className="row">
        <Button variant="quiet" icon="search" onClick={reload}>
          {t(say('searchAgain'))}
        </Button>
        {setsUp && (
          <Button variant="quiet" onClick={() => adding.run(() => keys.addModule().then(reload))}>
            {t(say('addModule'))}
          </Button>
        )}
      </div>
    </div>
  );
}

function Reasons({ found }: { found: readonly (Found & { kind: HardwareKind })[] }) {
  const t = useText();
  return found.map(({ kind, problems }) => (
    <div key={kind}>
      <strong>{t(nameOf(kind))}</strong>
      {problems.map((problem) => (
        <p key={problem.text}>{t(problem)}</p>
      ))}
    </div>
  ));
}
