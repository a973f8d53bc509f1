import { defineMod } from 'modloom/games/lanes';

const HEAVY = 4;
const LIGHT = 1;

export default defineMod((mod) => {
  const { game, messages } = mod;
  const creaking = mod.storage.public('creaking', { default: 0 });

  mod.on('roundStarted', () => {
    creaking.value = mod.random.int(0, game.laneNames.length - 1);
    messages.announce(
      `The ${game.laneNames[creaking.value]} creaks. Cards that cost ${HEAVY} cannot cross it, and those that cost ${LIGHT} gain 2 power.`,
    );
  });

  mod.on('order', (event) => {
    const { order } = event;
    if (order.kind === 'bonus' || order.lane !== creaking.value || event.addedBy === mod.id) return;
    if (order.kind === 'potion') {
      event.skip({ silently: true });
      messages.announce('The bridge swayed, so you held on to your potion.', { to: order.seat });
    } else if (order.kind === 'card' && order.cost >= HEAVY) {
      event.skip();
      event.addOrder({ kind: 'summon', seat: order.seat, key: 'pebble-guard', lane: order.lane });
    } else if (order.kind === 'card' && order.cost <= LIGHT) {
      event.result.boost += 2;
    }
  });
});
