import { memo } from 'react';
import { UserText } from '../user-text.tsx';

const PART = 8000;

/** Up to a megabyte of someone's text. All of it is in the page; only the parts in sight are laid out. */
export const LongText = memo(function LongText({ text, lang }: { text: string; lang?: string }) {
  return (
    <div className="long-text">
      {partsOf(text).map((part, index) => (
        <UserText key={index} text={part} lang={lang} block />
      ))}
    </div>
  );
});

/** Cuts after a line where it can, else after a space, and never inside a character. */
export function partsOf(text: string): string[] {
  const parts: string[] = [];
  for (let start = 0; start < text.length;) {
    const most = text.slice(start, start + PART);
    const whole = most.isWellFormed() ? most.length : most.length - 1;
    const last = start + PART >= text.length;
    const length = last ? most.length : most.lastIndexOf('\n') + 1 || most.lastIndexOf(' ') + 1 || whole;
    parts.push(most.slice(0, length));
    start += length;
  }
  return parts;
}
