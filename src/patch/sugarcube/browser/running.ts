import type { Item } from '../story.js';
import { log } from './log.js';

const PATIENCE_SECONDS = 10;
const AsyncFunction = (async (): Promise<void> => {}).constructor as FunctionConstructor;

let running: string | undefined;

/** The mod whose early script or hook is being waited for. */
export function runningMod(): string | undefined {
  return running;
}

/** Waits for something of a mod's. If it fails, that is logged with the mod, and loading goes on. */
export async function attempt(mod: string, what: string, task: () => unknown): Promise<void> {
  const text = `${what} has kept the game from starting for ${PATIENCE_SECONDS} seconds.`;
  const timer = setTimeout(() => log({ mod, level: 'warn', text }), PATIENCE_SECONDS * 1000);
  running = mod;
  try {
    await task();
  } catch (error) {
    log({ mod, level: 'error', text: `${what} failed: ${String(error)}` });
  } finally {
    running = undefined;
    clearTimeout(timer);
  }
}

/** Runs a file as an ordinary script element, so that what it declares is global. Throws what it throws. */
export function inject(mod: string, script: Item): void {
  const faults: unknown[] = [];
  const catcher = (event: ErrorEvent): void => {
    faults.push(event.error ?? event.message);
    event.preventDefault();
  };
  // SugarCube's own handler would show the error in an alert that blames the game.
  const { onerror } = window;
  window.onerror = null;
  addEventListener('error', catcher);
  document.head.append(
    Object.assign(document.createElement('script'), { text: script.content + labelOf(mod, script) }),
  );
  removeEventListener('error', catcher);
  window.onerror ??= onerror;
  if (faults.length > 0) throw faults[0];
}

/** The value of a file that is one expression, or else of its last statement. */
export function evaluate(mod: string, script: Item): unknown {
  const label = labelOf(mod, script);
  let run: () => unknown;
  try {
    run = new AsyncFunction(`return (${script.content.trimEnd().replace(/;$/, '')}\n)${label}`) as () => unknown;
  } catch {
    run = () => new Function('return eval(arguments[0])')(script.content + label);
  }
  return run();
}

function labelOf(mod: string, { name }: Item): string {
  return `\n//# sourceURL=${encodeURI(`mods/${mod}/${name}`)}\n`;
}
