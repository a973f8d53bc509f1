import type { Mod, ModContent, ModSetup } from 'modloom';
import type { Context, ValueInput } from './kinds.js';
import type { LanesTypes } from './run.js';

type Retyped<Field, Name extends string> = Field extends (context: Context, ...rest: infer Rest) => infer Result
  ? (context: Context<Name>, ...rest: Rest) => Result
  : Field;

/** An entry whose hooks know the names of its own `values`. */
type Literal<Input, Name extends string> = {
  [K in keyof Input as Exclude<K, 'values'>]: Retyped<Input[K], NoInfer<Name>>;
} & { values?: Record<Name, ValueInput> };

type Typed<Content> =
  Content extends ModContent<infer Input, infer _>
    ? Omit<Content, 'add'> & {
        /** Adds an entry and returns its id, which is `modid:name`. */
        add<Name extends string = never>(name: string, entry: Literal<Input, Name>): string;
      }
    : never;

type Contents = Mod<LanesTypes>['content'];
type WithValues = 'cards' | 'modifiers';

/** What a mod of this game is handed. */
export interface LanesMod extends Omit<Mod<LanesTypes>, 'content'> {
  readonly content: Omit<Contents, WithValues> & { readonly [Kind in WithValues]: Typed<Contents[Kind]> };
}

/** Gives a mod's function the types of this game. */
export function defineMod(setup: (mod: LanesMod) => unknown): ModSetup<LanesTypes> {
  return setup as unknown as ModSetup<LanesTypes>;
}
