import { lazy } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import './desk.css';

const VisitorDisplay = lazy(() => import('./display/visitor-display.tsx'));

const root = document.getElementById('app');
if (root) createRoot(root).render(location.hash === '#visitor' ? <VisitorDisplay /> : <App />);
