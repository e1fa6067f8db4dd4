import { readdirSync, readFileSync } from 'node:fs';
import { parseSync, Visitor } from 'vite';
import { expect, test } from 'vitest';

const RENDERER = new URL('../../renderer/', import.meta.url);
const SPOKEN = ['alt', 'aria-description', 'aria-label', 'hint', 'label', 'lead', 'placeholder', 'title'];
const SAME_EVERYWHERE = ['Chirograph', 'SHA-256', 'EUR, USD, UAH…'];

/** Text between tags, or in an attribute that is shown or read aloud. */
function literalsIn(path, code) {
  const found = [];
  const literal = (node) => typeof node?.value === 'string' && found.push(node.value.trim());
  new Visitor({
    JSXElement: ({ children }) => children.forEach((child) => literal(child.expression ?? child)),
    JSXFragment: ({ children }) => children.forEach((child) => literal(child.expression ?? child)),
    JSXAttribute: ({ name, value }) => SPOKEN.includes(name.name) && literal(value?.expression ?? value),
  }).visit(parseSync(path, code).program);
  return found.filter((text) => /\p{L}/u.test(text) && !SAME_EVERYWHERE.includes(text));
}

test('literal text is found between tags and in attributes', () => {
  const screen = `<p className="lead" title="One">Two {t(three)} · {'Four'}</p>`;
  expect(literalsIn('screen.tsx', screen).sort()).toEqual(['Four', 'One', 'Two']);
});

test('no screen holds text outside the catalogues', () => {
  const screens = readdirSync(RENDERER, { recursive: true }).filter((path) => path.endsWith('.tsx'));
  expect(screens).not.toEqual([]);
  const found = screens.flatMap((path) =>
    literalsIn(path, readFileSync(new URL(path, RENDERER), 'utf8')).map((text) => `${path}: ${text}`),
  );
  expect(found).toEqual([]);
});
