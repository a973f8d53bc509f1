import type { Mod, ModContent, ModSetup } from 'modloom';
import type { Values } from './hooks.js';
import type { PokerTypes } from './run.js';
import type { Memory } from './state.js';

type Retyped<Field, V, M> = Field extends (context: infer C) => infer Result
  ? C extends { values: Values }
    ? (context: Omit<C, 'values' | 'memory'> & { values: V; memory: M }) => Result
    : Field
  : Field;

/** An entry whose hooks know the fields of its own `values` and `memory`. */
type Literal<Input, V, M> = {
  [K in keyof Input as Exclude<K, 'values' | 'memory'>]: Retyped<Input[K], NoInfer<V>, NoInfer<M>>;
} & { values?: V | (() => V) } & ('memory' extends keyof Input ? { memory?: M } : unknown);

type Typed<Content> =
  Content extends ModContent<infer Input, infer _>
    ? Omit<Content, 'add'> & {
        /** Adds an entry and returns its id, which is `modid:name`. */
        add<V extends Values = Record<never, never>, M extends Memory = Record<never, never>>(
          name: string,
          entry: Literal<Input, V, M>,
        ): string;
      }
    : never;

type Contents = Mod<PokerTypes>['content'];

/** What a poker mod is handed. */
export interface PokerMod extends Omit<Mod<PokerTypes>, 'content'> {
  readonly content: { readonly [Kind in keyof Contents]: Typed<Contents[Kind]> };
}

/** Gives a mod's function the types of this game. */
export function defineMod(setup: (mod: PokerMod) => unknown): ModSetup<PokerTypes> {
  return setup as unknown as ModSetup<PokerTypes>;
}
