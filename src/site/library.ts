import { ProblemError } from '../kernel/problem.js';
import type { Herald } from '../server/herald.js';
import { LibraryDesk } from '../server/library-desk.js';
import type { ServedGame } from '../server/served-game.js';
import type { Subject, Tabs } from '../server/tabs.js';
import { Library } from '../store/library/library.js';
import type { Vault } from '../store/library/vault.js';
import type { SiteMods } from './mods.js';
import type { SitePlan } from './plan.js';
import type { Preferences } from './preferences.js';

interface Fixtures {
  plan: SitePlan;
  vault: Vault;
  mods: SiteMods;
  preferences: Preferences;
  tabs: Tabs;
  herald: Herald;
}

/** The game with a library of mods beside it, or as it is when the list of installed mods cannot be used. */
export async function withLibrary(
  served: ServedGame,
  fixtures: Fixtures,
): Promise<Subject & Partial<Pick<LibraryDesk, 'catchUp'>>> {
  const { plan, vault, mods, preferences, tabs, herald } = fixtures;
  const otherTabs = new BroadcastChannel(`modloom ${plan.game.id} mods`);
  try {
    await preferences.offerSources(plan.sources, (fresh) => addSources(vault, fresh));
    const library: Library = await Library.open({
      vault,
      game: plan.game,
      fetch: fetchFromPage,
      present: () => mods.mods.flatMap(({ found, bundled }) => (bundled ? [found.manifest] : [])),
      switches: {
        enabled: () => Object.fromEntries(mods.mods.map(({ found, enabled }) => [found.manifest.id, enabled])),
        set(switches) {
          for (const [id, on] of Object.entries(switches)) preferences.switches.setSwitches([id], on);
        },
      },
      onChange: () => tabs.tell({ type: 'library', state: library.state }),
      onInstalled() {
        otherTabs.postMessage(null);
        return served.modsEdited([]);
      },
    });
    const desk = new LibraryDesk({ game: served, library, herald });
    otherTabs.onmessage = () => served.modsEdited([]).then(() => desk.catchUp());
    void desk.updateAtLaunch();
    return desk;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    for (const problem of error.problems) herald.problem(problem);
    return served;
  }
}

/** A browser does not tell a page whether another host is down, or keeps its files from other sites. */
const fetchFromPage: typeof fetch = (input, init) =>
  fetch(input, init).catch((error) => {
    if (new URL(String(input)).origin === location.origin) throw error;
    throw new Error('it does not answer, or does not let other sites read it (CORS)');
  });

/** They are not read now, so that a source which is down does not hold the game up. */
function addSources(vault: Vault, written: readonly string[]): Promise<unknown> {
  const sources = written.map((text) => {
    if (text === 'npm') return { address: text, name: text };
    const { href, host, pathname } = new URL(text, document.baseURI);
    return { address: href, name: host + pathname.replace(/\/$/, '') };
  });
  return vault.commit((ledger) => {
    const fresh = sources.filter(({ address }) => !ledger.sources.some((source) => source.address === address));
    return { ...ledger, sources: [...ledger.sources, ...fresh] };
  });
}
