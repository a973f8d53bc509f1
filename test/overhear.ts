import { vi } from 'vitest';

/** Runs a command in this process, which saves starting one, and gives its exit status and all that it wrote. */
export async function overhear(command: () => Promise<number>) {
  const said = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      said[name] += text;
      return true;
    }),
  );
  const log = vi.spyOn(console, 'log').mockImplementation((line) => process.stdout.write(`${line}\n`));
  try {
    return { status: await command(), ...said };
  } finally {
    for (const spy of [...spies, log]) spy.mockRestore();
  }
}
