import type { PokerMod } from 'modloom/games/poker';
import { litFireworks } from './power-ups.js';

export const RAGE = 'night-market:rage';

/** Rage rounds take the place of the bosses before the last. They bend the game, watch the round, or silence cards. */
export function addRages({ content: { blinds } }: PokerMod): void {
  const rage = { attributes: [RAGE], reward: 6 };
  blinds.modifyAll(({ id, slot, showdown }) =>
    slot === 'boss' && !showdown && !id.includes(':') ? { weight: 0 } : {},
  );

  blinds.add('crowd', {
    ...rage,
    name: 'Rage of the Crowd',
    text: '{handSize} hand size, but {discards} discard',
    art: { motif: 'hand', hue: 20 },
    rules: { handSize: -2, discards: 1 },
  });
  blinds.add('curfew', {
    ...rage,
    name: 'Rage of the Curfew',
    text: 'You get two plays at most',
    art: { motif: 'bell', hue: 265 },
    minAnte: 2,
    scale: 1.5,
    caps: { hands: 2 },
  });
  blinds.add('toll', {
    ...rage,
    name: 'Rage of the Tollgate',
    text: 'Each discard costs ${fee}',
    art: { motif: 'coin', hue: 45 },
    values: { fee: 2 },
    discarding: ({ values }) => ({ money: -values.fee }),
  });
  blinds.add('rain', {
    ...rage,
    name: 'Rage of the Rain',
    text: 'A play without a lit Firework scores ×{xMult} Mult',
    art: { motif: 'drop', hue: 205 },
    minAnte: 2,
    values: { xMult: 0.5 },
    memory: { lit: 0 },
    beforeScoring: ({ game, memory }) => {
      memory.lit = litFireworks(game).length;
    },
    scoringEnded: ({ values, memory }) => (memory.lit > 0 ? undefined : values),
  });
  blinds.add('wind', {
    ...rage,
    name: 'Rage of the Wind',
    text: '{suit} are silenced, and score nothing',
    art: { motif: 'cloud', hue: 160 },
    memory: { suit: 'S' },
    created: ({ game, memory }) => {
      memory.suit = game.rollFace('wind').suit;
    },
    debuffs: ({ game, card, memory }) => game.isSuit(card, memory.suit),
  });
  blinds.add('blackout', {
    ...rage,
    name: 'Rage of the Blackout',
    text: 'Enhanced cards are silenced, and score nothing',
    art: { motif: 'moon', hue: 300 },
    minAnte: 3,
    debuffs: ({ card }) => card.enhancement !== undefined,
  });
}
