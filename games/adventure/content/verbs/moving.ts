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
    if (direction) return game.go(direction === 'in' || direction === 'out' ? threshold(direction) : direction);
    if (place === 'back') return goBack();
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

  /** Where no exit is called "in" or "out", the one that leads under a roof, or from under it. */
  function threshold(way: 'in' | 'out'): string {
    const exits = game.exits();
    const crosses = (room: string): boolean => rooms.resolve(room).outdoors === (way === 'out');
    const doors = crosses(game.here()) ? [] : exits.filter(({ to }) => crosses(to));
    const [only, other] = doors.length > 0 ? doors : exits;
    return only && !other && !exits.some(({ direction }) => direction === way) ? only.direction : way;
  }

  mod.on('roomEntered', ({ from }) => game.setFlag('came from', from));
  function goBack(): Reply {
    const exit = game.exits().find(({ to }) => to === game.flag('came from'));
    return exit ? game.go(exit.direction) : no('There is no way back from here.');
  }

  function leave({ objectText }: Command): Reply {
    const way = DIRECTIONS.get(objectText) ?? threshold('out');
    const there = game.exits().some(({ direction }) => direction === way);
    return there || !game.flag('came from') ? game.go(way) : goBack();
  }

  const climbing =
    (usual: string) =>
    ({ objectText }: Command): Reply => {
      const ways = game.exits().map(({ direction }) => direction);
      const way = [usual, 'down', 'up'].find((direction) => ways.includes(direction));
      return (
        (objectText ? goTo(objectText) : undefined) ?? (way ? game.go(way) : no('There is nothing here to climb.'))
      );
    };

  verbs.add('go', {
    words: ['go', 'walk', 'run', 'head', 'travel', 'visit', 'cross', 'return', 'back', ...DIRECTIONS.keys()],
    help: 'go north (or n, s, e, w, u, d), or go to a place that you know',
    run({ word, objectText }) {
      if (DIRECTIONS.has(word)) return goTo(`${word}${DIRECTIONS.has(word + objectText) ? objectText : ''}`);
      if (!objectText && (word === 'back' || word === 'return')) return goBack();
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
  verbs.add('enter', {
    words: ['enter', 'get in', 'board'],
    run: ({ objectText }) =>
      (objectText ? goTo(objectText) : undefined) ??
      game.go(objectText && !game.scenery(objectText) ? 'in' : threshold('in')),
  });
  verbs.add('leave', { words: ['leave', 'exit', 'get out', 'flee', 'run away'], run: leave });
  verbs.add('climb', { words: ['climb', 'climb up', 'ascend'], run: climbing('up') });
  verbs.add('descend', { words: ['descend', 'climb down'], run: climbing('down') });
  verbs.add('exits', {
    words: ['exits', 'map', 'directions'],
    help: 'exits: where the ways from here lead',
    free: true,
    run() {
      const lines = game.exits().map(({ direction, to }) => {
        const { name, visited } = rooms.resolve(to);
        return `${direction}: ${(mod.state.rooms[to]?.visited ?? visited) ? name : 'not yet explored'}`;
      });
      game.say(lines.join('\n') || 'There is no way out.', 'note');
    },
  });
  // An exit may go by any word, even that of a verb.
  const byExit = ({ line }: { line: string }): Reply | undefined => {
    const exit = game.exits().find(({ direction }) => direction.toLowerCase() === line.toLowerCase());
    return exit && game.go(exit.direction);
  };
  mod.on('unknown', byExit);
  mod.on('override', (command) =>
    command.verb !== 'go' && verbs.ownerOf(command.verb) === 'base' ? byExit(command) : undefined,
  );

  verbs.add('wait', {
    words: ['wait', 'z'],
    help: 'wait a moment, wait 2 hours, or wait until evening',
    run({ objectText }) {
      const phase = /morning|afternoon|evening|night/.exec(
        objectText.replace(/dawn|tomorrow/, 'morning').replace(/dusk|dark|sunset/, 'evening'),
      )?.[0];
      const [, count = '1', unit] = /(?:(\d+) ?)?(hour|minute)/.exec(objectText) ?? [];
      if (objectText && !phase && !unit)
        return no('You can wait some minutes or hours, or until morning, afternoon, evening or night.');
      game.say('Time passes.');
      if (phase) waitUntil(phase);
      // The turn itself takes ten minutes.
      else if (unit) game.passTime(Math.max(0, Math.min(Number(count) * (unit === 'hour' ? 60 : 1), 24 * 60) - 10));
      return '';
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
