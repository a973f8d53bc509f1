import { refuse } from 'modloom';
import { defineMod } from 'modloom/games/lanes';
import { type Search, search } from './messages.js';

const LAST_ROUND = 4;

export default defineMod((mod) => {
  const { game, messages, settings, storage } = mod;
  const prize = settings.slider('prize', { default: 1, min: 1, max: 5, label: "Power for each of the finder's cards" });
  const allowed = settings.slider('searches', { default: 1, min: 0, max: 2, label: 'Searches for each player' });

  const treasure = storage.run('treasure', { default: { lane: 0 } });
  const searches = storage.player<Search[]>('searches', { default: [] });
  const holes = storage.public('holes', { default: 0 });

  mod.on('matchStarted', () => {
    treasure.value.lane = mod.random.int(0, game.laneNames.length - 1);
  });

  messages.on(search, ({ lane }, { seat }) => {
    const made = searches.of(seat).value;
    if (game.laneNames[lane] === undefined) return refuse('There is no such bridge.');
    if (made.length >= allowed.value) return refuse('You have no searches left.');
    const found = lane === treasure.value.lane;
    made.push({ lane, found });
    holes.value++;
    messages.announce('You hear digging.', { to: game.opponent(seat) });
    return { found };
  });

  mod.on('roundEnded', ({ round }) => {
    if (round !== LAST_ROUND) return;
    const { lane } = treasure.value;
    const diggers = (seat: number): number => game.cards(seat, lane).length;
    const finder = [0, 1].find((seat) => diggers(seat) > diggers(game.opponent(seat)));
    if (finder !== undefined) game.boost(game.cards(finder), prize.value);
    for (const seat of [0, 1]) {
      const who = finder === undefined ? 'Nobody' : finder === seat ? 'You' : 'Your opponent';
      messages.announce(`The treasure was under the ${game.laneNames[lane]}. ${who} dug it up.`, { to: seat });
    }
  });
});
