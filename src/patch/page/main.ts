// The script that runs in a finished game's page.
import type { Problem } from '../../kernel/problem.js';
import { createWorld } from '../../kernel/world.js';
import { printLog, printProblem } from '../../runtime/host/console.js';
import type { Host, StartedHost } from '../../runtime/host/host.js';
import { randomSeed } from '../../runtime/seed.js';
import { shellOf } from '../../web/shell.js';
import { hearStoryLog } from '../sugarcube/browser/log.js';
import type { PageTypes } from './events.js';
import { joinStorage, Keeper, splitStorage } from './keeper.js';
import type { FromPage, PlacedBoot, ToPage } from './link.js';
import { followAddress, notePassage, whenParsed } from './moments.js';
import { mountOverlay } from './overlay.js';
import { PageHost } from './page-host.js';
import { patchFinder } from './stray-errors.js';
import { followStory } from './sugarcube.js';
import { Uplink } from './uplink.js';

/** A mod can change its panels and its storage from code that we never call, so they are looked at this often. */
const LOOK_MS = 500;
/** Timings change all the time, and are news only this often. */
const TIMINGS_MS = 5000;
const STARTED = Symbol.for('modloom.started');

export async function start(boot: PlacedBoot): Promise<void> {
  if (STARTED in window) return;
  Object.defineProperty(window, STARTED, { value: true });
  refuseServiceWorkers();

  const { game, link } = boot;
  const uplink = link && new Uplink(link.socketUrl, (message) => void obey(message, page, started));
  const keeper = link
    ? undefined
    : new Keeper(
        boot.gameName,
        () => localStorage,
        (problem) => void tell(problem),
      );
  const tell = async (problem: Problem): Promise<void> => {
    printProblem(problem);
    await new Promise<void>(whenParsed);
    shellOf(started.connection).post(problem);
  };
  const { disabled = [], profile = {}, ...inputs } = keeper?.read() ?? { ...boot, disabled: [] };
  const seed = randomSeed();
  const page: PageHost = new PageHost(boot, {
    game,
    disabled,
    patchAt: patchFinder(boot),
    world: { ...createWorld(seed, { settings: inputs.settings, language: inputs.language }), ...splitStorage(profile) },
    onLog(entry) {
      printLog(entry);
      uplink?.send({ type: 'log', entry });
    },
    onProblem(problem) {
      printProblem(problem);
      uplink?.send({ type: 'problem', problem });
    },
  });
  // Compared with what was read, so that a tab in which nothing changes writes nothing over another tab's data.
  const isNew = novelty(link ? profile : undefined);
  const started: StartedHost = await page.start();
  const { host, mods, connection } = started;

  const isNewState = novelty();
  const share = (): void => {
    const { run, player } = host.save();
    const profile = joinStorage({ profile: player.profile, saved: run.saved });
    if (keeper && isNew({ ...player, profile })) keeper.write({ ...player, profile });
    if (uplink && isNew(profile)) uplink.send({ type: 'profile', profile });
    if (!uplink) return;
    const { settings, warnings, timings, language, languages } = connection.menu;
    const screen = { settings, warnings, language, languages, conflicts: mods.kernel.conflicts() };
    const state = { running: host.running, faults: mods.problems.filter((problem) => page.isOwn(problem)) };
    const message: FromPage = { type: 'state', ...state, screen: { ...screen, timings } };
    if (isNewState([state, screen, Math.floor(performance.now() / TIMINGS_MS)])) uplink.send(message);
  };
  share();
  connection.watch((event) => event.type === 'menu' && share());
  setInterval(() => connection.redraw(), LOOK_MS);
  // `beforeunload` comes before the request for the next page, whose boot must hold what is stored now.
  for (const type of ['beforeunload', 'pagehide', 'visibilitychange']) window.addEventListener(type, share);
  uplink?.open();

  const { fire } = host as unknown as Host<PageTypes>;
  followAddress(fire.viewChanged);
  hearStoryLog((line) => mods.kernel.stage.log(line));
  whenParsed(() =>
    followStory({
      ready: () => fire.storyReady({}),
      passage(moment, passage) {
        fire[moment](passage);
        if (moment === 'passageEnd') notePassage(passage.name);
      },
      save: (moment, event) => fire[moment](event),
    }),
  );
  // From here on notices wait for the overlay.
  shellOf(connection);
  if (!isFramedByModded()) whenParsed(() => mountOverlay(connection, link?.menuUrl));
}

async function obey(message: ToPage, page: PageHost, { host, mods, connection }: StartedHost): Promise<void> {
  switch (message.type) {
    case 'mods':
      page.stock = message;
      return host.reload();
    case 'settings':
      mods.asGame(() => mods.kernel.parts.settings.set(message.values));
      return mods.catchUp();
    case 'language':
      return void connection.setLanguage(message.language);
    case 'notice':
      return connection.emit(message);
    case 'retry':
      return void connection.retry(message.mod);
    case 'reload':
      return location.reload();
  }
}

/** Makes a function that says whether a value differs from the one before. */
function novelty(first?: unknown): (value: unknown) => boolean {
  let last = JSON.stringify(first);
  return (value) => {
    const before = last;
    last = JSON.stringify(value);
    return last !== before;
  };
}

/** A game's service worker would go on serving the files as they were when it stored them. */
function refuseServiceWorkers(): void {
  try {
    const { serviceWorker } = navigator;
    // It never settles, since many games do not catch a refusal.
    serviceWorker.register = () => new Promise(() => {});
    serviceWorker.getRegistration().then(
      (found) => found?.unregister(),
      () => {},
    );
  } catch {
    // This page can have none.
  }
}

/** One launcher is enough for a game that shows one of its pages inside another. */
function isFramedByModded(): boolean {
  try {
    return parent !== window && STARTED in parent;
  } catch {
    return false;
  }
}
