import type { PokerApi, PokerMod } from 'modloom/games/poker';

export const POWER_UP = 'night-market:firework';
const LIT = 'night-market:lit';

const FIREWORKS = [
  { id: 'sparkler', name: 'Sparkler', cost: 1, weight: 20, values: { chips: 40 } },
  { id: 'cracker', name: 'Cracker', cost: 1, weight: 20, values: { mult: 5 } },
  { id: 'fountain', name: 'Fountain', cost: 3, weight: 10, values: { chips: 120 } },
  { id: 'pinwheel', name: 'Pinwheel', cost: 3, weight: 10, values: { mult: 15 } },
  { id: 'finale', name: 'Grand Finale', cost: 6, weight: 3, values: { chips: 200, mult: 25 } },
];

/** Power-ups are fireworks. One that is lit waits among the tags, and goes off with the next play. */
export function addPowerUps({ content: { consumableKinds, consumables, tags } }: PokerMod): void {
  consumableKinds.add('firework', { name: 'Firework', art: { hue: 15 } });
  tags.add('lit', {
    name: 'Lit Fuse',
    text: 'Your next play gets +{chips} Chips and +{mult} Mult',
    art: { motif: 'flame', hue: 15 },
    weight: 0,
    memory: { chips: 0, mult: 0 },
    scoringStarted: ({ memory }) => ({ ...memory, spent: true }),
  });

  for (const { id, ...firework } of FIREWORKS) {
    const { chips, mult } = firework.values;
    consumables.add(id, {
      ...firework,
      values: { chips: chips ?? 0, mult: mult ?? 0 },
      kind: POWER_UP,
      text: `Light it for ${[chips && '+{chips} Chips', mult && '+{mult} Mult'].filter(Boolean).join(' and ')} on your next play`,
      art: { asset: id },
      blocked: ({ game }) => (game.state.phase === 'round' ? undefined : 'Light it during a round.'),
      use: ({ game, values }) => {
        // Not `game.add`, on which a waiting Double Tag would be spent.
        game.state.tags.push({ ...game.makeTag(LIT), memory: { ...values } });
        return { message: 'Lit!' };
      },
    });
  }
}

/** What each firework that is about to go off will add. */
export function litFireworks(game: PokerApi): { chips: number; mult: number }[] {
  return game.state.tags
    .filter(({ key }) => key === LIT)
    .map(({ memory }) => ({ chips: Number(memory.chips), mult: Number(memory.mult) }));
}
