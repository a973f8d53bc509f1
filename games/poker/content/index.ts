import { defineMod } from 'modloom/games/poker';
import { addBlinds } from './blinds.js';
import { addCards } from './cards.js';
import { addChallenges } from './challenges.js';
import { addCheats } from './cheats.js';
import { addDecks } from './decks.js';
import { addFinishes } from './finishes.js';
import { addHands } from './hands.js';
import { addCardJokers } from './jokers/cards.js';
import { addFleetingJokers } from './jokers/fleeting.js';
import { addGrowingJokers } from './jokers/growing.js';
import { addHandJokers } from './jokers/hands.js';
import { addMakingJokers } from './jokers/making.js';
import { addMoneyJokers } from './jokers/money.js';
import { addRoamingJokers } from './jokers/roaming.js';
import { addRuleJokers } from './jokers/rules.js';
import { addTallyingJokers } from './jokers/tallying.js';
import { addPolling } from './polling.js';
import { addShop } from './shop.js';
import { addSpectrals } from './spectrals.js';
import { addStakes } from './stakes.js';
import { addTags } from './tags.js';
import { addTarots } from './tarots.js';
import { addVouchers } from './vouchers.js';

const TABLES = [
  addCards,
  addFinishes,
  addHands,
  addBlinds,
  addDecks,
  addStakes,
  addChallenges,
  addShop,
  addTarots,
  addSpectrals,
  addVouchers,
  addTags,
  addHandJokers,
  addCardJokers,
  addTallyingJokers,
  addGrowingJokers,
  addFleetingJokers,
  addMoneyJokers,
  addMakingJokers,
  addRoamingJokers,
  addRuleJokers,
  addPolling,
  addCheats,
];

export default defineMod((mod) => {
  for (const add of TABLES) add(mod);
});
