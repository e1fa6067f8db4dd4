import { createContext, useContext } from 'react';

export interface Navigation {
  /** Shows one of the sections in sections.ts. */
  readonly go: (section: string) => void;
}

export const NavigationContext = createContext<Navigation>({ go: () => {} });
export const useNavigation = (): Navigation => useContext(NavigationContext);
