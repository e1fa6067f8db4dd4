import { create } from 'qrcode';
import { useMemo } from 'react';
import { useText } from '../../ui/index.ts';
import { say } from './messages.ts';
import './visitor.css';

/** In modules (ISO/IEC 18004). */
const QUIET_ZONE = 4;

export function GetTheApp({ appUrl }: { appUrl: string }) {
  const t = useText();
  if (!appUrl) return null;
  return (
    <section className="card get-the-app">
      <h2>{t(say('getApp'))}</h2>
      <p>{t(say('getAppText'))}</p>
      <AddressCode address={appUrl} />
      <p className="hint" dir="ltr">
        {appUrl}
      </p>
    </section>
  );
}

export function AddressCode({ address }: { address: string }) {
  const t = useText();
  const source = useMemo(() => {
    const { size, data } = create(address).modules;
    const squares = Array.from(data, (dark, at) =>
      dark ? `M${at % size} ${Math.floor(at / size)}h1v1h-1z` : '',
    );
    const box = [-QUIET_ZONE, -QUIET_ZONE, size + 2 * QUIET_ZONE, size + 2 * QUIET_ZONE].join(' ');
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box}" shape-rendering="crispEdges"><path d="${squares.join('')}"/></svg>`;
    return `data:image/svg+xml,${encodeURIComponent(svg)}`;
  }, [address]);
  return <img className="address-code" src={source} alt={t(say('appCode', { address }))} />;
}
