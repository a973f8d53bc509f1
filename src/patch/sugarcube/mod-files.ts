import { parse } from 'acorn';
import { isRecord, type Json } from '../../kernel/data.js';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { type Boot, type BootList, readBoot } from '../../loader/formats/sugarcube.js';
import { type FoundMod, titleOf } from '../../loader/index.js';
import { jsonOrRefuse } from '../../loader/json.js';
import { LIMITS } from '../../loader/limits.js';
import { readText } from '../../loader/package.js';
import { pathInside } from '../../loader/paths.js';
import { type Cause, listOf, quote } from '../../loader/refusal.js';
import type { Stages } from './launch.js';
import type { Contribution, Part, Replacement } from './merge.js';
import type { Item } from './story.js';
import { parseTwee } from './twee.js';

/** A `boot.json` mod with the files that it lists. */
export interface StoryMod {
  found: FoundMod;
  boot: Boot;
  contribution: Contribution;
  stages: Stages;
  /** Paths inside the mod, spelt as `boot.json` spells them, since its passages will too. */
  images: string[];
}

const PATCH_KINDS: [key: string, part: Part, naming: string][] = [
  ['twee', 'passages', 'passageName'],
  ['js', 'scripts', 'fileName'],
  ['css', 'styles', 'fileName'],
];

/** A file that is missing or broken is reported and left out. Throws a `ProblemError` only for `boot.json` itself. */
export function readStoryMod(found: FoundMod, problems: Problem[]): StoryMod {
  const { manifest, package: files } = found;
  const boot = readBoot(files);
  const report = (severity: Problem['severity'], cause: Cause): void => {
    problems.push({ ...cause, severity, mod: manifest.id, message: `${titleOf(manifest)} ${cause.message}` });
  };

  function listed(list: BootList): string[] {
    const missing = boot[list].filter((path) => !files.find(path));
    if (missing[0] !== undefined && !found.manifestOnly) {
      const guess = missing.length === 1 ? didYouMean(missing[0], files.files) : '';
      const message = `lists ${listOf(missing.map(quote))} in ${list}, but has no such file.${guess}`;
      report('warning', { code: 'missing-file', message, fix: 'Add the file, or correct its path in boot.json.' });
    }
    return [...new Set(boot[list].flatMap((path) => (files.find(path) && pathInside(path)) || []))];
  }

  function each<T>(list: BootList, read: (file: Item) => T[]): T[] {
    return listed(list).flatMap((name) => {
      try {
        return read({ name, content: readText(files, name, LIMITS.fileBytes) });
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error;
        for (const cause of error.problems) {
          report('error', { ...cause, message: `has a file that was left out: ${cause.message}.` });
        }
        return [];
      }
    });
  }

  const texts = (list: BootList): Item[] => each(list, (file) => [file]);
  const passages = each('tweeFileList', ({ name, content }) => {
    const inside = parseTwee(content);
    if (inside.length === 0 && content.trim()) {
      const fix = 'Start each passage with a line like ":: Name".';
      report('warning', { code: 'no-passages', message: `has no passage in ${name}.`, fix, file: name });
    }
    return inside;
  });
  return {
    found,
    boot,
    contribution: {
      id: manifest.id,
      passages,
      styles: texts('styleFileList'),
      scripts: each('scriptFileList', (file) => [parsing(file)]),
      replacements: each('replacePatchList', replacementsIn),
    },
    stages: {
      injectEarly: texts('scriptFileList_inject_early'),
      earlyload: texts('scriptFileList_earlyload'),
      preload: texts('scriptFileList_preload'),
    },
    images: listed('imgFileList'),
  };
}

/** The story has one script, so a file that does not parse would take the game's own code down with it. */
function parsing(script: Item): Item {
  try {
    parse(script.content, { ecmaVersion: 'latest' });
    return script;
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    throw new ProblemError({
      code: 'syntax-error',
      severity: 'error',
      message: `${script.name} is not valid JavaScript: ${message}`,
      fix: 'Correct the script, or ask its author for a new version.',
      file: script.name,
      line: loc?.line,
    });
  }
}

function replacementsIn({ name: file, content }: Item): Replacement[] {
  const written = jsonOrRefuse(content, file);
  const invalid = (fault: string): never => {
    const fix = 'Write it like { "twee": [{ "passageName": "Start", "from": "old", "to": "new" }] }.';
    throw new ProblemError({ code: 'invalid-patch', severity: 'error', message: `${file} ${fault}`, fix, file });
  };
  const lists = isRecord(written) ? written : invalid('does not hold an object');
  return PATCH_KINDS.flatMap(([key, part, naming]) =>
    [lists[key] ?? []].flat().map((entry: Json) => {
      const { from, to, [naming]: name } = isRecord(entry) ? entry : ({} as Record<string, Json>);
      const whole = typeof from === 'string' && typeof to === 'string' && typeof name === 'string';
      return whole
        ? { part, name, from, to, file }
        : invalid(`has a "${key}" entry without "${naming}", "from" or "to"`);
    }),
  );
}
