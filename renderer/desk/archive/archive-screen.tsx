import { Activity, useState } from 'react';
import type { Hit } from '../../../core/desk/archive-query.ts';
import { Browse } from './browse.tsx';
import { CheckScreen } from './check-screen.tsx';
import { ContractScreen } from './contract-screen.tsx';
import './archive.css';

export default function ArchiveScreen() {
  const [view, setView] = useState<Hit | 'check' | null>(null);
  const back = () => setView(null);
  return (
    <>
      {/* Hidden, not unmounted, so that the search is still there on the way back. */}
      <Activity mode={view ? 'hidden' : 'visible'}>
        <Browse onOpen={setView} onCheck={() => setView('check')} />
      </Activity>
      {view === 'check' ? <CheckScreen onBack={back} /> : view && <ContractScreen hit={view} onBack={back} />}
    </>
  );
}
