import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { nearestLanguage } from '../../core/text/languages.ts';
import { LanguagePicker, TextProvider, Wordmark } from '../ui/index.ts';
import { Verifier } from './verifier.tsx';

function App() {
  const [language, setLanguage] = useState(() => nearestLanguage(navigator.languages));
  return (
    <TextProvider language={language}>
      <header className="app-bar">
        <Wordmark />
        <LanguagePicker value={language} onChange={setLanguage} />
      </header>
      <Verifier />
    </TextProvider>
  );
}

const container = document.getElementById('app');
if (container) createRoot(container).render(<App />);
