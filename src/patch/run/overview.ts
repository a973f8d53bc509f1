import { uniqBy } from 'es-toolkit';
import type { Problem } from '../../kernel/problem.js';
import { fit } from '../../kernel/setting-kinds.js';
import type { Conflict } from '../../kernel/stage.js';
import type { SettingValue } from '../../kernel/world.js';
import { nameIn } from '../../loader/manifest.js';
import type { Screen } from '../../runtime/screen.js';
import { catalogueOf } from '../../server/catalogue.js';
import type { ServedCatalogue } from '../../server/protocol.js';
import { reachOf, untrusted } from '../trust.js';
import type { ControlView } from './control.js';
import type { Edition } from './edition.js';
import type { Fixtures } from './modded-game.js';
import type { PageState } from './page-reports.js';

/** How things stand with a finished game's mods. */
export interface Overview {
  screen: Screen<ControlView>;
  catalogue: ServedCatalogue;
  /** Found in the files. */
  problems: Problem[];
  /** What the pages and the menu show in a way of their own, as problems for the terminal. */
  remarks: Problem[];
  /** For the game's page: one for each mod that is not trusted. */
  waiting: Problem[];
}

interface Standing {
  edition: Edition;
  /** What a page last said. */
  state: PageState | undefined;
  /** The player's settings, by `mod:name`. */
  chosen: Record<string, SettingValue>;
}

const IN_MENU = 'The mod menu can grant it too.';
const names = new Intl.ListFormat('en-GB');

export function overviewOf(fixtures: Fixtures, standing: Standing): Overview {
  const { mods, grants, settings, pages, choices } = fixtures;
  const { edition } = standing;
  const bundles = edition.mods.map(({ bundle }) => bundle);
  const isLoaded = ({ mod }: { mod?: string | undefined }): boolean => bundles.some(({ id }) => id === mod);
  const problems = [...mods.problems, ...edition.problems, ...settings.problems.filter(isLoaded)];

  // While no page is open, a mod counts as running if it will.
  const state = pages.open ? standing.state : undefined;
  const running = bundles.filter(({ id }) => state?.running.includes(id) ?? true);
  const catalogue = catalogueOf(mods.path, mods.mods, running, [...(state?.faults ?? []), ...problems]);
  const { language } = choices;
  const named = catalogue.listings.map((listing) =>
    language ? { ...listing, name: nameIn(listing, language) } : listing,
  );
  const listings = named.map((listing) =>
    grants.has(listing.id) ? { ...listing, trusted: true } : { ...listing, trusted: false, icon: undefined },
  );
  const waiting = mods.mods.flatMap(({ found: { manifest } }) => (grants.has(manifest.id) ? [] : untrusted(manifest)));

  const screen = screenOf(fixtures, standing);
  return {
    screen: { ...screen, settings: screen.settings.filter(isLoaded) },
    catalogue: { ...catalogue, listings, assetRoots: {} },
    problems,
    remarks: [
      ...waiting.map((problem) => ({ ...problem, fix: `${problem.fix} ${IN_MENU}` })),
      ...screen.warnings,
      ...screen.conflicts.map(remarkOn),
    ],
    waiting: waiting.map((problem) => ({ ...problem, fix: 'If you trust its author, grant it in the mod menu.' })),
  };
}

function screenOf(
  { game, urls, pages, choices, mods }: Fixtures,
  { edition, state, chosen }: Standing,
): Screen<ControlView> {
  const { settings = [], conflicts = [], warnings = [], timings = {}, languages = [] } = state?.screen ?? {};
  return {
    view: { name: game.name, url: urls.game, reach: reachOf(game.platform), playing: pages.open, stale: pages.stale },
    seed: '',
    windows: [],
    assets: {},
    settings: settings.map((setting) => ({ ...setting, value: fit(setting, chosen[setting.key]) ?? setting.default })),
    conflicts: uniqBy([...edition.draft.conflicts, ...conflicts], ({ subject }) => subject),
    // The settings files report a bad value themselves, with its line.
    warnings: warnings.filter(({ code }) => code !== 'bad-setting'),
    timings,
    language: choices.language ?? 'en',
    languages: [
      ...new Set([...languages, ...mods.mods.flatMap(({ found }) => Object.keys(found.manifest.names ?? {}))]),
    ],
  };
}

function remarkOn({ subject, mods, winner }: Conflict): Problem {
  const message = `${names.format(mods)} change the same thing, and ${winner} wins: ${subject}.`;
  return { code: 'conflict', severity: 'warning', message };
}
