import type { PokerMod } from 'modloom/games/poker';
import { RAGE } from './rages.js';

/** The market's look, which changes in the shop and in a rage round. */
export function addSkins({ content: { skins, blinds }, assets }: PokerMod): void {
  const keys = [...'SHCD'].flatMap((suit) => [...'23456789TJQKA'].map((rank) => `${suit}_${rank}`));
  skins.add('market', {
    name: 'Night Market',
    faces: Object.fromEntries(keys.map((key) => [key, assets.id(key)])),
    back: assets.id('back'),
    border: assets.id('border'),
    background: assets.id('street'),
  });
  skins.add('stalls', {
    name: 'The Stalls',
    background: assets.id('stalls'),
    when: ({ game }) => game.state.shop !== undefined,
  });
  skins.add('storm', {
    name: 'Rage Round',
    border: assets.id('border-rage'),
    background: assets.id('storm'),
    when: ({ game: { state } }) =>
      state.phase === 'round' && blinds.resolve(state.blinds[state.at]?.key ?? '').attributes.includes(RAGE),
  });
}
