// Verbs about the game, rather than in it.
import type { AdventureMod } from 'modloom/games/adventure';
import { gauge } from '../../rules/gauge.js';
import { no } from './phrasing.js';

const TIPS = `Several commands fit on a line ("take all, then go north"), "it" is the last thing named, and "again" repeats.
"/help" lists the commands of mods.`;

export function addAsides(mod: AdventureMod): void {
  const { game } = mod;
  const { verbs, goals } = mod.content;
  const note = (text: string): void => game.say(text, 'note');

  verbs.add('help', {
    words: ['help', '?', 'verbs', 'commands'],
    free: true,
    run({ objectText }) {
      const verb = verbs.all().findLast(({ words }) => words.includes(objectText));
      if (verb) return note(`${verb.help ?? verb.words[0]}\nWords for it: ${verb.words.join(', ')}.`);
      const lines = verbs
        .all()
        .flatMap(({ words: [word = ''], help }) =>
          help ? `  ${help.startsWith(word) ? help : `${word}: ${help}`}` : [],
        );
      note(['Type what you want to do:', ...lines, TIPS].join('\n'));
    },
  });
  verbs.add('hint', {
    words: ['hint', 'hints', 'clue', 'stuck'],
    help: 'hint: a nudge, and a plainer one each time',
    free: true,
    run() {
      const open = game.goals().filter(({ done }) => !done);
      const goal = open.map(({ id }) => goals.resolve(id)).find(({ hints }) => hints.length > 0);
      if (!goal) return note('There are no hints to give. Look around, and talk to everyone.');
      const given = Math.min((mod.state.hinted[goal.id] ?? 0) + 1, goal.hints.length);
      mod.state.hinted[goal.id] = given;
      note(`Hint ${given} of ${goal.hints.length}: ${goal.hints[given - 1]}`);
    },
  });
  verbs.add('score', {
    words: ['score', 'goals', 'quest', 'quests', 'journal'],
    help: 'score: your points and goals',
    free: true,
    run() {
      const lines = game.goals().map(({ name, done }) => `  [${done ? 'x' : ' '}] ${name}`);
      note([`Score: ${mod.state.score} of ${game.maxScore()}. Turns: ${mod.state.turn}.`, ...lines].join('\n'));
    },
  });
  verbs.add('status', {
    words: ['status', 'stats', 'health', 'time'],
    help: 'status: your health, and the time',
    free: true,
    run() {
      const { playerName, health, maxHealth, money } = mod.state;
      const { day, hour, minute, phase } = game.clock();
      const time = `${hour}:${String(minute).padStart(2, '0')}`;
      note(`${playerName}. Health: ${gauge(health, maxHealth)}. Coins: ${money}. Day ${day}, ${time}, ${phase}.`);
    },
  });

  verbs.add('undo', {
    words: ['undo', 'oops'],
    help: 'undo the last turn',
    free: true,
    // The lines that changed nothing, this one among them, go with the turn before them.
    run: () => game.ask({ type: 'undo', moves: mod.state.parser.idle + 1 }),
  });
  for (const [type, ...others] of [['save'], ['load', 'restore']] as const) {
    verbs.add(type, {
      words: [type, ...others],
      help: `${type} the game, under a name if you like`,
      free: true,
      run({ target }) {
        const name =
          target
            .toLowerCase()
            .replace(/^(the )?game\b ?|^as /, '')
            .replaceAll(' ', '-') || 'quick';
        if (!/^[\w-]{1,40}$/.test(name)) return no('The name of a save has up to 40 plain letters and digits.');
        game.ask({ type, name });
      },
    });
  }
  verbs.add('restart', {
    words: ['restart'],
    help: 'restart from the beginning',
    free: true,
    run: () => game.ask({ type: 'restart' }),
  });
  verbs.add('mods', {
    words: ['mods', 'mod'],
    help: 'mods: those that are running',
    free: true,
    run() {
      const lines = game.mods().map(({ name, version, id }) => `  ${name} ${version}${id === name ? '' : ` (${id})`}`);
      note(lines.length > 0 ? ['Mods that are running:', ...lines].join('\n') : 'No mods are running.');
      note('"loadmod" adds one. F1, or /mods in a terminal, shows those that are off or have failed.');
    },
  });
  verbs.add('loadmod', {
    words: ['loadmod'],
    help: 'loadmod, with the path or id of a mod',
    free: true,
    run: ({ target }) => game.ask({ type: 'loadmod', path: target.replace(/^"(.*)"$/, '$1') }),
  });
}
