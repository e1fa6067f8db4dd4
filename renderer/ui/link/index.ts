import './link.css';

export { webHost, type LinkHost } from './host.ts';
export { createLink, takeInvitation, useWay, type Link } from './link.ts';
export { Receive } from './receive.tsx';
export { Send } from './send.tsx';
export { WayChoice } from './way-choice.tsx';
export { arrivalClockWarning, type Arrival, type Way } from './ways.ts';
