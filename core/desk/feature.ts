// How a part of the desk declares what its screens may ask of the main process. Both sides take their types from
// the declaration, and the main process validates every request against it.
import type { Message } from '../text/message.ts';

/** A zod schema, or anything else that returns a valid value or throws. */
export interface Parser<T> {
  parse(value: unknown): T;
}

export interface Call<Input, Output> {
  readonly input: Parser<Input>;
  /** Never set: it carries the type. */
  readonly output?: Output;
}

export type Calls = Readonly<Record<string, Call<unknown, unknown>>>;

/** `call(z.string()).returns<number>()`. A call that takes nothing has the input `z.void()`. */
export function call<Input>(input: Parser<Input>) {
  return { returns: <Output = void>(): Call<Input, Output> => ({ input }) };
}

type InputOf<C> = C extends Call<infer Input, unknown> ? Input : never;
type OutputOf<C> = C extends Call<unknown, infer Output> ? Output : never;

/** The calls as the renderer makes them. */
export type Client<C extends Calls> = {
  readonly [Name in keyof C]: (input: InputOf<C[Name]>) => Promise<OutputOf<C[Name]>>;
};

/** The calls as the main process answers them. */
export type Handlers<C extends Calls> = {
  readonly [Name in keyof C]: (input: InputOf<C[Name]>) => Promise<OutputOf<C[Name]>> | OutputOf<C[Name]>;
};

/** Electron flattens a thrown error to a string, so a failure crosses as data. */
export type Reply =
  { readonly ok: true; readonly value: unknown } | { readonly ok: false; readonly error: Message };

/** All that the preload script gives the page. */
export interface Bridge {
  call(feature: string, name: string, input: unknown): Promise<Reply>;
  listen(feature: string, listener: (event: unknown) => void): () => void;
}
