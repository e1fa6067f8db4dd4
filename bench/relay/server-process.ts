// The relay in a process of its own, so that what it costs is told apart from what the signers cost.
import { startRelay } from '../../cli/relay/server.ts';
import { newTimeSecret, timeKeyOf } from '../../cli/relay/time-key.ts';

export interface Usage {
  readonly url: string;
  readonly cpuSeconds: number;
  readonly rssMegabytes: number;
}

// Every socket comes from one address here, as it would behind a proxy. The other limits are the defaults.
const { url } = await startRelay({ limits: { perAddress: 10_000 }, timeKey: timeKeyOf(newTimeSecret()) });

function report(): void {
  const { user, system } = process.cpuUsage();
  process.send?.({
    url,
    cpuSeconds: (user + system) / 1e6,
    rssMegabytes: process.resourceUsage().maxRSS / 1024,
  } satisfies Usage);
}

process.on('message', report).on('disconnect', () => process.exit());
report();
