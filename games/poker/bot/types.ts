import type { Imagined, Turn } from 'modloom/bot';
import type { PokerTypes, PokerView } from 'modloom/games/poker';

export type Copy = Imagined<PokerTypes>;
export type PokerTurn = Turn<PokerTypes, PokerView>;
