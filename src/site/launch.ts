import type { Bundle } from '../kernel/bundle.js';
import { own } from '../kernel/data.js';
import { type Problem, ProblemError } from '../kernel/problem.js';
import { learnScriptFormat } from '../loader/formats/classic.js';
import { openEnclosure } from '../runtime/browser/enclosure.js';
import { BrowserRunner } from '../runtime/browser/runner.js';
import type { SandboxFiles } from '../runtime/match/client-protocol.js';
import { Herald, type Journal } from '../server/herald.js';
import { ServedGame } from '../server/served-game.js';
import { type TabSocket, Tabs } from '../server/tabs.js';
import { bugReport } from '../server/turns.js';
import { Database } from '../web/database.js';
import { urlOf } from '../web/media.js';
import { withLibrary } from './library.js';
import { SiteMods } from './mods.js';
import { PLAN_FILE, readPlan, type SitePlan } from './plan.js';
import { openPreferences } from './preferences.js';
import { BrowserSave } from './save-slot.js';
import { vaultIn } from './vault.js';

/** A game that runs in this page. */
export interface Launch {
  served: ServedGame;
  save: BrowserSave;
  clientSandbox: SandboxFiles | undefined;
  admit(socket: TabSocket): void;
  /** Goes on with a save that the player has brought, and offers the mods that it needs. */
  openRun: ServedGame['openRun'];
  assetUrl(mod: string, path: string): string | undefined;
}

/** Mods' lines are in the game's own console. */
const JOURNAL: Journal = { log() {}, problem: ({ message }) => console.warn(message) };

const INSECURE: Problem = {
  code: 'insecure-site',
  severity: 'error',
  message: 'Browsers withhold from a plain http: address what the game needs to check mods and to guard its saves.',
  fix: 'Open it over https:, or on localhost.',
};
const SECOND_TAB: Problem = {
  code: 'save-in-use',
  severity: 'warning',
  message: 'The game is already open in another tab, so this one keeps a run of its own.',
};

/** Loads the site's game with its mods and its save. Throws a `ProblemError` when it cannot. */
export async function launch(): Promise<Launch> {
  if (!isSecureContext) throw new ProblemError(INSECURE);
  const tabs = new Tabs();
  const herald = new Herald(JOURNAL, tabs);
  const fail = (error: unknown): void =>
    herald.problem((error instanceof ProblemError && error.problems[0]) || bugReport(error));

  const plan = readPlan(await (await fetched(PLAN_FILE, 'no-cache')).text());
  const { game } = plan;
  if (plan.scripts) learnScriptFormat(plan.scripts);
  const name = `modloom ${game.id}`;
  const database = await Database.open(name);
  const vault = vaultIn(database);
  const preferences = await openPreferences(database, (problem) => herald.problem(problem), fail);
  const mods = new SiteMods({ game, vault, switches: preferences.switches, shipped: plan.mods, download: bytesOf });
  const [runner, base, save] = await Promise.all([
    runnerFor(plan),
    plan.base && fetched(plan.base.file).then((response): Promise<Bundle> => response.json()),
    BrowserSave.claim(database, name, fail),
    mods.refresh(),
  ]);
  if (save.number > 1) herald.problem(SECOND_TAB);

  const fixtures = { ...preferences, game, base, runner, mods, save, tabs, herald, iconOf: urlOf };
  const served = await ServedGame.start(fixtures, { named: false });
  const subject = await withLibrary(served, { plan, vault, mods, preferences, tabs, herald });
  return {
    served,
    save,
    clientSandbox: plan.clientRules ? { ...plan, rules: plan.clientRules } : undefined,
    admit: (socket) => tabs.admit(socket, subject),
    openRun: (file) => served.openRun(file).finally(() => subject.catchUp?.()),
    assetUrl(id, path) {
      if (id === base?.id) return own(plan.base?.assets ?? {}, path);
      const mod = mods.mods.find(({ found }) => found.manifest.id === id);
      return mod && urlOf(mod.found, path);
    },
  };
}

async function runnerFor({ game, rules, worker, enclosure }: SitePlan): Promise<BrowserRunner> {
  const [code, workerCode] = await Promise.all([textOf(rules), textOf(worker)]);
  return new BrowserRunner({ id: game.id, code }, await openEnclosure(enclosure, workerCode));
}

async function textOf(file: string): Promise<string> {
  return (await fetched(file)).text();
}

async function bytesOf(file: string): Promise<Uint8Array> {
  return new Uint8Array(await (await fetched(file)).arrayBuffer());
}

async function fetched(file: string, cache: RequestCache = 'default'): Promise<Response> {
  const response = await fetch(file, { cache }).catch(() => undefined);
  if (response?.ok) return response;
  throw new ProblemError({
    code: 'site-incomplete',
    severity: 'error',
    message: `${file} could not be fetched${response ? ` (status ${response.status})` : ''}.`,
    fix: 'Reload the page. If the site is yours, upload the whole folder again.',
  });
}
