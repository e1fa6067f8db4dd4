import { createRoot } from 'react-dom/client';
import { nearestLanguage } from '../../core/text/languages.ts';
import { TextProvider } from '../ui/index.ts';
import { App } from './app.tsx';
import './desk.css';

const root = document.getElementById('app');
if (root) {
  createRoot(root).render(
    <TextProvider language={nearestLanguage(navigator.languages)}>
      <App />
    </TextProvider>,
  );
}
