/// <reference types="vite/client" />
import type { FontSource } from '../../core/pdf/font-source.ts';

const FOLDER = '../../assets/fonts/';
const addresses = import.meta.glob<string>('../../assets/fonts/*.z', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** Loads a font when a text first needs it. One that the build inlined is decoded in place, so a page may forbid `fetch`. */
export const bundledFonts: FontSource = async (file) => {
  const address = addresses[FOLDER + file];
  if (address === undefined) throw new Error(`${file} is not in this build.`);
  if (address.startsWith('data:')) {
    return Uint8Array.from(atob(address.slice(address.indexOf(',') + 1)), (byte) => byte.charCodeAt(0));
  }
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${file}: HTTP ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
};
