/** Something wrong with a mod, a file or a save, written for the player who meets it. */
export interface Problem {
  /** A stable kebab-case name for the kind of problem, such as `missing-dependency`. */
  code: string;
  severity: 'error' | 'warning';
  /** The id of the mod at fault. */
  mod?: string;
  /** Whole sentences that name the mod and the cause. */
  message: string;
  /** The way out. */
  fix?: string;
  file?: string;
  /** From 1. */
  line?: number;
  /** From 1. */
  column?: number;
  /** For a fault in rules that were compiled to be traced: its frames in the game and its mods. */
  stack?: string;
}

/** A value, or the reasons that there is none. */
export type Result<T> = { ok: true; value: T } | { ok: false; problems: Problem[] };

/** Carries a user's mistake up to whoever can show it. It is printed without a stack trace. */
export class ProblemError extends Error {
  readonly problems: Problem[];

  constructor(...problems: Problem[]) {
    super(problems.map((problem) => problem.message).join('\n'));
    this.problems = problems;
  }
}

/** A user's mistake, ready to throw. The last argument is its fix, or its fix and its place. */
export function mistake(
  code: string,
  message: string,
  more?: string | Pick<Problem, 'fix' | 'file' | 'line' | 'column'>,
): ProblemError {
  return new ProblemError({ code, severity: 'error', message, ...(typeof more === 'string' ? { fix: more } : more) });
}

/** Throws a `mistake`, also from within an expression. */
export function fail(...told: Parameters<typeof mistake>): never {
  throw mistake(...told);
}

/** `file:line:column`, as far as they are known. */
export function placeOf({ file, line, column }: Pick<Problem, 'file' | 'line' | 'column'>): string | undefined {
  return file && [file, line, line && column].filter(Boolean).join(':');
}

/** Whether an error is a `ProblemError` whose first problem has this code. */
export function hasCode(error: unknown, code: string): boolean {
  return error instanceof ProblemError && error.problems[0]?.code === code;
}
