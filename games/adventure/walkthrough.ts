/** Lines that win the game with every point, each with some words of its answer. */
export const WALKTHROUGH: [line: string, told: string][] = [
  ['open mailbox. read letter', 'back on Tuesday'],
  ['e', 'locked'],
  ['examine gnome. take door key. e. d', 'too dark'],
  ['u. w. w. w. gather stick. gather resin. craft torch. e. e. e. d. take matches and mould. u. w', 'Find the matches'],
  ['w. pick apple. w. gather stick. g. e. n. harvest flax. g. g. craft wick', 'Make a wick'],
  ['s. e. n. n. n', 'There is a toll'],
  ['give apple to goose. n. w. gather flint. g. g. n. mine quartz', 'You need a pickaxe'],
  ['craft pickaxe. mine quartz. s. e. e. ask captain about key', 'out of uniform'],
  ['n. gather shell. g. n. give mould to crab. s. s. give hat to captain', 'Get the lighthouse key'],
  ['w. s. s. wait until evening. wait 2 hours. w', 'Stores'],
  ['e. e. give quartz to smith. sell shell to oddment. g. buy oil', 'Buy some oil'],
  ['w. n. n. n. n. u. light lamp', 'still needs'],
  ['put wick in lamp. pour oil into lamp. use lens. light lamp', 'You have won!'],
];
