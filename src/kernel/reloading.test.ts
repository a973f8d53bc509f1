import fc from 'fast-check';
import { expect, it } from 'vitest';
import { modOf, rig } from '../../test/rig.js';
import { without } from './bundle.js';

const IDS = ['a', 'b', 'c', 'd', 'e'];
const TARGETS = ['sword', 'shield', 'a:x0', 'b:x0', 'c:x1', 'e:x0'];
const LIBRARIES = ['a', 'b'];

/** Things that a mod can do while it loads. `n` varies the deed, and `tag` is this deed's own name. */
const DEEDS = {
  add: (mod, n, tag) => mod.content.items.add(mod.content.items.get(`x${n % 2}`) ? tag : `x${n % 2}`, { cost: n }),
  modify: (mod, n) => mod.content.items.modify(TARGETS[n], { cost: mod.id.charCodeAt(0), values: { [mod.id]: n } }),
  compute: (mod, n) => mod.content.items.modify(TARGETS[n], ({ cost }) => ({ cost: cost * 2 + 1 })),
  compare: (mod, n) => mod.content.items.modify(TARGETS[n], () => ({ cost: mod.content.items.all().length })),
  modifyAll: (mod, n, tag) => mod.content.items.modifyAll(({ tags, cost }) => cost > n && { tags: [...tags, tag] }),
  remove: (mod, n) => mod.content.items.remove(TARGETS[n]),
  read: (mod, _, tag) => say(mod, `${tag} saw ${JSON.stringify(mod.content.items.all())}`),
  listen: (mod, n, tag) => mod.on('turn', (heard) => heard.push(tag), { priority: (n % 3) - 1 }),
  price: (mod, n) => mod.on('price', (price) => price * 2 + n, { priority: n % 2 }),
  hear: (mod, n, tag) => mod.on(`${IDS[n % 5]}:news`, (heard) => heard.push(tag)),
  command: (mod, n, tag) => mod.commands.add(`do${n % 2}`, { help: tag, run: () => tag }),
  override: (mod, n, tag) => mod.commands.override(`do${n % 2}`, (_, next) => `${tag}(${next()})`),
  setting: (mod, n, tag) => mod.settings.number(tag, { default: n }),
  text: (mod, n, tag) => mod.text.add('en', { [`base:word${n % 2}`]: tag }),
  readText: (mod, n) => say(mod, mod.text(`base:word${n % 2}`)),
  pool: (mod, n, tag) => mod.pool('loot').add(tag, n),
  reweigh: (mod, n) => mod.pool('loot').reweigh((weight) => weight * 2 + n),
  draw: (mod) => say(mod, `${mod.pool('loot').draw()} ${mod.random.next()}`),
  asset: (mod) => mod.assets.override('logo', 'own'),
  readAsset: (mod, n) => say(mod, String(mod.assets.has(`${IDS[n % 5]}:own`))),
  panel: (mod, _, tag) => mod.ui.panel({ title: tag, render: () => tag }),
  use: (mod, n, tag) => {
    const library = LIBRARIES[n % 2];
    if (library < mod.id) say(mod, `${tag} got ${mod.useOptional(library)?.[n < 3 ? 'note' : 'roll'](tag)}`);
  },
};

function say(mod, line) {
  mod.on('turn', (heard) => heard.push(line));
}

const deed = fc.record({
  does: fc.constantFrom(...Object.keys(DEEDS)),
  n: fc.nat(5),
  phase: fc.constantFrom('beforeLoad', 'load', 'load', 'load', 'resources', 'allLoaded'),
});
const script = fc.record({
  deeds: fc.array(deed, { maxLength: 5 }),
  needs: fc.boolean(),
  breaks: fc.nat(9).map((roll) => roll === 9),
});
const change = fc.oneof(
  fc.record({ toggle: fc.constantFrom(...IDS) }),
  fc.record({ edit: fc.constantFrom(...IDS), script }),
  fc.record({ order: fc.shuffledSubarray(IDS.slice(2), { minLength: 3 }) }),
);

function build(id, { deeds, needs, breaks }) {
  const act = (mod, phase) => {
    for (const [index, deed] of deeds.entries()) {
      // An API is exported by the default export, so there is none to use before that.
      const when = deed.does === 'use' && deed.phase === 'beforeLoad' ? 'load' : deed.phase;
      if (when === phase) DEEDS[deed.does](mod, deed.n, `${id}${index}`);
    }
  };
  const setup = (mod) => {
    const notes = [];
    const fire = mod.events.notify('news');
    mod.on('turn', (heard) => fire(heard) ?? heard.push(...notes));
    mod.export({ note: (tag) => void notes.push(tag), roll: (tag) => mod.pool('loot').add(tag) && mod.random.next() });
    act(mod, 'load');
    for (const phase of ['resources', 'allLoaded']) {
      if (deeds.some((deed) => deed.phase === phase)) mod.on(phase, () => act(mod, phase));
    }
    if (breaks) throw new Error('broken');
  };
  return modOf(id, setup, {
    beforeLoad: (mod) => act(mod, 'beforeLoad'),
    depends: needs && id > 'c' ? ['a'] : [],
    optional: LIBRARIES.filter((other) => other < id && deeds.some(({ does }) => does === 'use')),
    assets: { own: `${id}.png` },
  });
}

const base = modOf(
  'base',
  (mod) => {
    mod.content.items.add('sword', { cost: 3 });
    mod.content.items.add('shield', { cost: 2 });
  },
  { assets: { logo: 'logo.png' }, locales: { en: { word0: 'zero' } } },
);

function observe({ kernel, parts, items, ...game }) {
  return {
    loaded: game.loaded(),
    items: items.all().map((item) => [item, items.ownerOf(item.id, 'cost')]),
    heard: game.turn(),
    price: game.fire.price(1),
    commands: ['help', 'do0', 'do1'].map((line) => game.command(line)),
    settings: parts.settings.list(),
    text: [game.text('word0'), game.text('word1')],
    loot: game.pool('loot').items(),
    assets: parts.assets.table(),
    windows: parts.windows.views(),
    conflicts: kernel.conflicts(),
    warnings: kernel.warnings(),
    pins: kernel.stage.pins,
  };
}

it('ends any sequence of enables, disables, edits and reorderings equal to a fresh load of the same set', async () => {
  const scripts = fc.array(script, { minLength: IDS.length, maxLength: IDS.length });
  const property = fc.asyncProperty(scripts, fc.array(change, { maxLength: 8 }), async (first, changes) => {
    const mods = new Map(IDS.map((id, index) => [id, build(id, first[index])]));
    const off = new Set();
    let order = IDS;
    const wanted = () => without([base, ...order.map((id) => mods.get(id))], off);
    const live = await rig(wanted());
    for (const { toggle, edit, script, order: next } of changes) {
      if (toggle && !off.delete(toggle)) off.add(toggle);
      if (edit) mods.set(edit, build(edit, script));
      if (next) order = [...LIBRARIES, ...next];
      await live.load(...wanted());
      const fresh = await rig(wanted());
      expect(fresh.failures.filter(({ message }) => !/broken|twice/.test(message))).toEqual([]);
      expect(observe(live)).toEqual(observe(fresh));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.MODLOOM_RUNS ?? 100) });
});
