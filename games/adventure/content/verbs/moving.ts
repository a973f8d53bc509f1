import type { AdventureMod, Command, Reply } from 'modloom/games/adventure';
import { DIRECTIONS } from '../../rules/directions.js';
import { no } from './phrasing.js';

export function addMoving(mod: AdventureMod): void {
  const { game } = mod;
  const { verbs, rooms } = mod.content;

  /** By a direction, by the word of an exit, or by the name of a room that the player knows the way to. */
  function goTo(words: string): Reply | undefined {
    const place = words.replace(/^(back )?(to|towards|into|through) /, '');
    const direction = DIRECTIONS.get(place.replace(' ', ''));
    if (direction) return game.go(direction);
    const [exit] = game.match(
      place,
      game.exits().map(({ direction }) => ({ name: direction, aliases: [] })),
    );
    if (exit) return game.go(exit.name);
    const known = rooms.all().flatMap(({ id, name, aliases }) => {
      const route = game.route(id);
      return route ? [{ name, aliases, route }] : [];
    });
    const [room] = game.match(place, known).sort((a, b) => (a.route.length || Infinity) - (b.route.length || Infinity));
    if (!room) return undefined;
    if (room.route.length === 0) return no('You are there already.');
    for (const step of room.route) {
      const reply = game.go(step);
      if (reply !== '') return reply;
    }
    return '';
  }

  const towards =
    (usual: string) =>
    ({ objectText }: Command): Reply => {
      const only = game.exits().length === 1 ? game.exits()[0]?.direction : undefined;
      const has = game.exits().some(({ direction }) => direction === usual);
      return (objectText ? goTo(objectText) : undefined) ?? game.go(has ? usual : (only ?? usual));
    };

  verbs.add('go', {
    words: ['go', 'walk', 'run', 'head', 'travel', 'visit', ...DIRECTIONS.keys()],
    help: 'go north (or n, s, e, w, u, d), or go to a place that you know',
    run({ word, objectText }) {
      if (DIRECTIONS.has(word)) return goTo(`${word}${DIRECTIONS.has(word + objectText) ? objectText : ''}`);
      if (!objectText)
        return no(
          `Go where? The exits are: ${game
            .exits()
            .map(({ direction }) => direction)
            .join(', ')}.`,
        );
      return goTo(objectText) ?? no(`You do not know the way to "${objectText.replace(/^to /, '')}".`);
    },
  });
  verbs.add('enter', { words: ['enter', 'get in', 'board'], run: towards('in') });
  verbs.add('leave', { words: ['leave', 'exit', 'get out', 'flee'], run: towards('out') });
  verbs.add('climb', { words: ['climb', 'climb up', 'ascend'], run: towards('up') });
  verbs.add('descend', { words: ['descend', 'climb down'], run: towards('down') });
  mod.on('unknown', ({ line }) => {
    const exit = game.exits().find(({ direction }) => direction.toLowerCase() === line.toLowerCase());
    return exit && game.go(exit.direction);
  });

  verbs.add('wait', {
    words: ['wait', 'z'],
    help: 'wait a moment, wait 2 hours, or wait until evening',
    run({ objectText }) {
      const phase = /morning|afternoon|evening|night/.exec(objectText.replace('dawn', 'morning'))?.[0];
      const [, count = '1', unit] = /(?:(\d+) ?)?(hour|minute)/.exec(objectText) ?? [];
      if (phase) waitUntil(phase);
      // The turn itself takes ten minutes.
      else if (unit) game.passTime(Math.max(0, Math.min(Number(count) * (unit === 'hour' ? 60 : 1), 24 * 60) - 10));
      else if (objectText)
        return no('You can wait some minutes or hours, or until morning, afternoon, evening or night.');
      return 'Time passes.';
    },
  });
  verbs.add('sleep', {
    words: ['sleep', 'rest', 'nap', 'go to sleep'],
    help: 'sleep until morning, and wake up well',
    run() {
      if (game.characters().some((id) => game.standing(id).hostile)) return no('Not in this company.');
      waitUntil('morning');
      game.heal(mod.state.maxHealth);
      return 'You sleep soundly, and wake refreshed.';
    },
  });

  function waitUntil(phase: string): void {
    const start = { morning: 6, afternoon: 12, evening: 18 }[phase] ?? 21;
    const { hour, minute } = game.clock();
    game.passTime(((start - hour + 24) % 24 || 24) * 60 - minute);
  }
}
