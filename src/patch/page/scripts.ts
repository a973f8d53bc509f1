import { type Bundle, sourceUrlOf } from '../../kernel/bundle.js';
import type { Problem } from '../../kernel/problem.js';
import type { PageMod } from './link.js';
import type { Stray } from './stray-errors.js';

interface Script {
  bundle: Bundle;
  file: string;
}

/** Mods' plain scripts. Nothing can undo one, so each runs once in the life of a page. */
export class Scripts {
  /** By the name that each goes by in stack traces. */
  readonly #ran = new Map<string, Script>();
  /** A script that does not parse has no name yet, and is known only by being the one that is running. */
  #running: Script | undefined;

  run({ bundle, scripts }: PageMod): void {
    for (const { file, text } of scripts) {
      const known = [...this.#ran.values()].some((other) => other.bundle.id === bundle.id && other.file === file);
      if (known) continue;
      const url = `${sourceUrlOf(bundle)}/${encodeURIComponent(file)}`;
      this.#running = { bundle, file };
      this.#ran.set(url, this.#running);
      const element = document.createElement('script');
      element.textContent = `${text}\n//# sourceURL=${url}`;
      document.documentElement.appendChild(element).remove();
      this.#running = undefined;
    }
  }

  /** What to tell the player of an uncaught error, if it came from one of these scripts. */
  problemAt({ url, line, column, cause }: Stray): Problem | undefined {
    const script = this.#ran.get(url) ?? (cause.startsWith('SyntaxError') ? this.#running : undefined);
    if (!script) return undefined;
    const { bundle, file } = script;
    return {
      code: 'script-threw',
      severity: 'error',
      mod: bundle.id,
      message: `${bundle.name} ${bundle.version} failed in ${file}:${line}: ${cause}`,
      fix: 'Update the mod or tell its author. To be rid of its script, switch the mod off and reload the page.',
      file,
      line,
      column,
    };
  }
}
