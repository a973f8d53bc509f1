import { refuse } from 'modloom';
import { defineMod } from 'modloom/games/duel';
import { peek, spotted } from './messages.js';

export default defineMod((mod) => {
  const allowed = mod.settings.slider('peeks', { label: 'Peeks for each player', default: 1, min: 0, max: 3 });
  const lucky = mod.storage.run('lucky', { default: 0 });
  const used = mod.storage.player('used', { default: 0 });
  const luckyBids = mod.storage.public('luckyBids', { default: 0 });

  mod.on('matchStarted', () => {
    lucky.value = mod.random.int(1, 5);
  });

  mod.on('order', ({ order, result }) => {
    if (order.coins !== lucky.value) return;
    result.strength += 2;
    luckyBids.value++;
    mod.messages.announce('You have bid the lucky number.', { to: order.seat });
  });

  mod.messages.on(peek, ({ above }, { seat }) => {
    const bid = mod.state.players[1 - seat]?.bid ?? null;
    if (bid === null) return refuse('Your rival has not bid yet.');
    if (used.of(seat).value >= allowed.value) return refuse('You have no peeks left.');
    used.of(seat).value++;
    mod.messages.send(spotted, { round: mod.state.round }, { to: 1 - seat });
    return { higher: bid > above };
  });

  mod.messages.onReply(spotted, (gesture, { seat }) => {
    mod.messages.announce(`Your rival saw you, and gave you a ${gesture}.`, { to: 1 - seat });
  });
});
