import * as z from 'zod';
import { own } from '../../kernel/data.js';
import { type Refusal, refuse } from '../../kernel/declarations.js';
import { ProblemError } from '../../kernel/problem.js';
import { quote } from '../../loader/refusal.js';
import type { LibraryCalls } from '../../runtime/library.js';
import type { Library } from './library.js';

type Answer = ReturnType<LibraryCalls[keyof LibraryCalls]> | Refusal;
type Call = (library: Library, argument: unknown) => Promise<Answer>;

const text = z.string().max(4096);
const names = z.array(text).max(5000);
const wish = z.discriminatedUnion('type', [
  z.object({ type: z.literal('install'), mods: names }),
  z.object({ type: z.literal('file'), name: text, data: z.string() }),
  z.object({ type: z.literal('update'), mods: names.optional() }),
  z.object({ type: z.literal('remove'), mods: names }),
  z.object({ type: z.literal('profile'), name: text }),
  z.object({ type: z.literal('lockfile'), text: z.string() }),
  z.object({ type: z.literal('missing') }),
]);

const CALLS: Record<keyof LibraryCalls, Call> = {
  addSource: taking(text, (library, address) => library.addSource(address)),
  removeSource: taking(text, (library, address) => library.removeSource(address)),
  refresh: (library) => library.refresh(),
  search: taking(text, (library, words) => library.search(words)),
  propose: taking(wish, (library, wish) => library.propose(wish)),
  cancel: async (library) => library.cancel(),
  accept: taking(text, (library, token) => library.accept(token)),
  setAutoUpdate: taking(z.object({ mod: text, on: z.boolean() }), (library, choice) => library.setAutoUpdate(choice)),
  saveProfile: taking(text, (library, name) => library.saveProfile(name)),
  deleteProfile: taking(text, (library, name) => library.deleteProfile(name)),
  exportProfile: taking(text.nullable(), (library, name) => library.exportProfile(name)),
};

/** Answers a request from a page, which may hold anything. Problems come back as a refusal. */
export function callLibrary<Name extends keyof LibraryCalls>(
  library: Library,
  name: Name,
  argument: unknown,
): Promise<ReturnType<LibraryCalls[Name]> | Refusal>;
export function callLibrary(library: Library, name: string, argument: unknown): Promise<Answer>;
export async function callLibrary(library: Library, name: string, argument: unknown): Promise<Answer> {
  const call = own<Call>(CALLS, name);
  if (!call) return refuse(`The library has no request ${quote(name)}.`, 'bad-request');
  try {
    return await call(library, argument);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const lines = error.problems.map(({ message, fix }) => (fix ? `${message} ${fix}` : message));
    return refuse(lines.join('\n'), error.problems[0]?.code);
  }
}

function taking<T>(schema: z.ZodType<T>, run: (library: Library, argument: T) => Promise<Answer>): Call {
  return async (library, argument) => {
    const parsed = schema.safeParse(argument);
    if (parsed.success) return run(library, parsed.data);
    return refuse(`The request was not understood. ${z.prettifyError(parsed.error)}`, 'bad-request');
  };
}
