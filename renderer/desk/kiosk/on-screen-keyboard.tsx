// Decides when the keyboard shows, and for which field.
import { lazy, Suspense, useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import type { KioskSettings } from '../../../core/desk/kiosk-settings.ts';

const Keyboard = lazy(() => import('./keyboard.tsx'));
const TYPED_INTO =
  ':is(textarea, input:not([type]), input:is([type=text], [type=password], [type=search], [type=email], [type=tel], [type=url])):read-write';

export function OnScreenKeyboard({ when }: { when: KioskSettings['keyboard'] }) {
  const [field, setField] = useState<HTMLElement | null>(null);

  useEffect(() => {
    if (when === 'never') return undefined;
    let wanted = when === 'always';
    let pressing = false;
    const follow = () => {
      // The page must not move between a press and its release, or the click would miss.
      if (pressing) return;
      const focused = document.activeElement;
      document.documentElement.toggleAttribute('data-keyboard', wanted);
      setField(wanted && focused instanceof HTMLElement && focused.matches(TYPED_INTO) ? focused : null);
    };
    const press = ({ pointerType }: PointerEvent) => {
      pressing = true;
      wanted = when === 'always' || pointerType !== 'mouse';
    };
    const release = () => {
      pressing = false;
      follow();
    };
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('pointerdown', press, { signal });
    for (const type of ['click', 'pointercancel', 'keyup']) addEventListener(type, release, { signal });
    addEventListener('focusin', follow, { signal });
    follow();
    return () => {
      listening.abort();
      setField(null);
    };
  }, [when]);

  if (!field) return null;
  // Whatever is outside a modal dialog cannot be pressed.
  return createPortal(
    <Suspense>
      <Keyboard field={field} />
    </Suspense>,
    field.closest('dialog') ?? document.body,
  );
}
