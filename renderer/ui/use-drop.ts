import { useEffect, useEffectEvent, useState } from 'react';

/** Takes files dropped anywhere on the window. Returns whether some are being held over it. */
export function useDrop(onFiles: (files: [File, ...File[]]) => void): boolean {
  const [over, setOver] = useState(false);
  const take = useEffectEvent(onFiles);
  useEffect(() => {
    const listen = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      const [first, ...others] = event.type === 'drop' ? event.dataTransfer.files : [];
      if (first) take([first, ...others]);
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, listen, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return over;
}
