import { useState } from 'react';
import { ChirographError, explain } from '../../core/text/error.ts';
import { nearestLanguage, type Language } from '../../core/text/languages.ts';
import { LanguagePicker, PracticeBanner, TextProvider, useLoaded, Wordmark } from '../ui/index.ts';
import { say } from './messages.ts';
import { PhoneContext } from './phone.ts';
import { PRACTICE } from './practice.ts';
import { useRoute, type Route } from './route.ts';
import { CurrentScreen } from './screens/current.tsx';
import { CrashBoundary, Stopped } from './screens/stopped.tsx';
import { Welcome } from './screens/welcome.tsx';
import { DURABLE, openDatabase, writing } from './storage/database.ts';
import type { Profile } from './storage/schema.ts';
import { loadTrust } from './storage/trust.ts';

export function App({ firstRoute }: { firstRoute: Route | undefined }) {
  const [language, setLanguage] = useState(keptLanguage);
  const started = useLoaded(start, PRACTICE);
  function choose(chosen: Language): void {
    setLanguage(chosen);
    localStorage.setItem(LANGUAGE_ITEM, chosen);
  }
  return (
    <TextProvider language={language}>
      {PRACTICE && <PracticeBanner />}
      <header className="app-bar">
        <Wordmark />
        <LanguagePicker value={language} onChange={choose} />
      </header>
      <CrashBoundary>
        {started.state === 'failed' && <Stopped title={say('cannotStart')} reason={explain(started.error)} />}
        {started.state === 'ready' && <Running {...started.value} firstRoute={firstRoute} />}
      </CrashBoundary>
    </TextProvider>
  );
}

/** Not in the database, since the screen that says why the database will not open needs a language too. */
const LANGUAGE_ITEM = 'chirograph-language';

function keptLanguage(): Language {
  try {
    return nearestLanguage([localStorage.getItem(LANGUAGE_ITEM) ?? '', ...navigator.languages]);
  } catch {
    return nearestLanguage(navigator.languages);
  }
}

async function start(practice: boolean) {
  if (!isSecureContext) throw new ChirographError(say('insecure'));
  // A static host may send no frame-ancestors header, and a <meta> policy cannot hold one.
  if (window.top !== window) throw new ChirographError(say('framed'));
  const database = await openDatabase(practice);
  return {
    database,
    keptProfile: await database.get('profile', 'profile'),
    keptTrust: await loadTrust(database),
  };
}

function Running({
  database,
  keptProfile,
  keptTrust,
  firstRoute,
}: Awaited<ReturnType<typeof start>> & { firstRoute: Route | undefined }) {
  const [profile, setProfile] = useState(keptProfile);
  const [{ trust, report }, setTrust] = useState(keptTrust);
  const [route, go] = useRoute(firstRoute);

  async function saveProfile(changed: Profile): Promise<void> {
    await writing(() => {
      const { store, done } = database.transaction('profile', 'readwrite', DURABLE);
      return Promise.all([store.put(changed, 'profile'), done]);
    });
    setProfile(changed);
  }

  if (!profile) return <Welcome onReady={saveProfile} />;
  const reloadTrust = async () => setTrust(await loadTrust(database));
  return (
    <PhoneContext value={{ database, profile, trust, trustFiles: report, saveProfile, reloadTrust, go }}>
      <CurrentScreen route={route} />
    </PhoneContext>
  );
}
