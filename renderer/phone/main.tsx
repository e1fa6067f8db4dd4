import { createRoot } from 'react-dom/client';
import '../ui/index.ts';
import { App } from './app.tsx';
import { startOffline } from './offline/registration.ts';
import './phone.css';
import { PRACTICE } from './practice.ts';
import { invitedRoute } from './route.ts';

if (!PRACTICE) startOffline();
createRoot(document.getElementById('app') as HTMLElement).render(<App firstRoute={invitedRoute()} />);
