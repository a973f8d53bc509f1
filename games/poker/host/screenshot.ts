import type { BlindView, CardView, ItemView, PokerView, Score } from '../rules/view-types.js';
import { lettering } from './lettering.js';

const [WIDTH, HEIGHT] = [1280, 720];
const CARD = { width: 104, height: 146 };
/** The part of the picture to the right of the scoreboard. */
const FELT = { left: 300, width: 950, middle: 775 };
const INKS = { paper: '#fbf4e2', dark: '#22202b', gold: '#f0c35a', red: '#c5343a', faint: '#a9c9bb', panel: '#10241f' };
const TINTS = { joker: '#b3483f', consumable: '#6b4fa8', voucher: '#2c7f8c', pack: '#b9772a' };
const PIPS: Record<string, string> = {
  H: 'M0 9C-16-3-7-14 0-5C7-14 16-3 0 9Z',
  D: 'M0-10L8 0L0 10L-8 0Z',
  S: 'M0-10C-16 2-7 10-1 4L-3 10H3L1 4C7 10 16 2 0-10Z',
  C: 'M-3 10L-1 4A4.6 4.6 0 1 1-3.5-2.5A4.6 4.6 0 1 1 3.5-2.5A4.6 4.6 0 1 1 1 4L3 10Z',
};

type Piece = { item: ItemView; price?: number };

/** The table as an SVG, or the title when there is no run. */
export function drawTable(view: PokerView | undefined): string {
  const parts = view
    ? [scoreboard(view), shelf(view), centre(view), hand(view)]
    : [
        lettering("Jester's Ante", WIDTH / 2, 320, { size: 72, ink: INKS.gold }),
        lettering('Waiting for a run to start', WIDTH / 2, 420, { size: 20, ink: INKS.faint }),
      ];
  const felt = box(0, 0, WIDTH, HEIGHT, '#1d4a3c', 0);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">${felt}${parts.join('')}</svg>`;
}

function scoreboard(view: PokerView): string {
  const blind = view.blind ?? view.blinds.find(({ status }) => status === 'current');
  const figure = (label: string, value: string, x: number, y: number, width: number, ink = INKS.paper): string =>
    box(x, y, width, 84, '#1b3830') +
    lettering(label, x + width / 2, y + 20, { size: 11, ink: INKS.faint, width: width - 16 }) +
    lettering(value, x + width / 2, y + 54, { size: 28, ink, width: width - 20 });
  return [
    box(0, 0, 270, HEIGHT, INKS.panel, 0),
    lettering(blind?.name ?? '', 135, 52, { size: 22, ink: INKS.gold, width: 230 }),
    figure('Target', written(blind?.target ?? 0), 20, 96, 230),
    figure('Score', written(view.score), 20, 192, 230),
    figure('Hands', `${view.handsLeft}`, 20, 288, 109, '#8ec5ff'),
    figure('Discards', `${view.discardsLeft}`, 141, 288, 109, '#ff958c'),
    figure('Money', `$${view.money}`, 20, 384, 230, INKS.gold),
    figure('Ante', `${view.ante}/${view.finalAnte}`, 20, 480, 109),
    figure('Round', `${view.round}`, 141, 480, 109),
    ...[view.deck.name, view.stake.name, `Seed ${view.seed}`].map((line, row) =>
      lettering(line, 135, 616 + row * 30, { size: 12, ink: INKS.faint, width: 230 }),
    ),
  ].join('');
}

function shelf({ jokers, jokerSlots, consumables, consumableSlots }: PokerView): string {
  const tray = (name: string, items: ItemView[], slots: number, x: number, width: number): string =>
    box(x, 20, width, CARD.height + 24, '#173d31') +
    row(piecesOf(items), x + 12, 32, width - 24) +
    lettering(`${name} ${items.length}/${slots}`, x + width / 2, 208, { size: 11, ink: INKS.faint });
  return (
    tray('Jokers', jokers, jokerSlots, FELT.left, 660) + tray('Consumables', consumables, consumableSlots, 980, 270)
  );
}

function centre({ phase, outcome, blinds, blind, payout, shop, pack }: PokerView): string {
  const heading = (text: string, y = 264): string =>
    lettering(text, FELT.middle, y, { size: 24, ink: INKS.paper, width: FELT.width });
  const lines = (texts: string[], y: number): string =>
    texts
      .map((text, at) => lettering(text, FELT.middle, y + at * 32, { size: 15, ink: INKS.gold, width: FELT.width }))
      .join('');
  switch (phase) {
    case 'blinds':
      return heading('Choose a blind') + blinds.map((shown, at) => blindPanel(shown, 330 + at * 305)).join('');
    case 'round':
      return lines(wrapped(blind?.text ?? '', 60), 340);
    case 'cashOut':
      return heading('Cash out') + lines(payout?.rows.map(({ label, money }) => `${label}  $${money}`) ?? [], 330);
    case 'shop':
      return (
        heading(`Shop - reroll $${shop?.rerollCost}`) +
        row(shop?.cards ?? [], FELT.left, 304, FELT.width) +
        row([...(shop?.vouchers ?? []), ...(shop?.packs ?? [])], FELT.left, 510, FELT.width)
      );
    case 'pack':
      return (
        heading(`${pack?.name} - choose ${pack?.picksLeft}`) +
        row(piecesOf(pack?.cards.map(({ item }) => item) ?? []), FELT.left, 310, FELT.width)
      );
    case 'over':
      return heading(outcome === 'won' ? 'The run is won' : 'Game over', 360);
  }
}

function hand(view: PokerView): string {
  return row(piecesOf(view.hand), FELT.left, 530, FELT.width);
}

function blindPanel({ name, text, status, target, reward, tag }: BlindView, x: number): string {
  const line = (words: string, y: number, size: number, ink: string): string =>
    lettering(words, x + 140, y, { size, ink, width: 250 });
  return [
    status === 'current' ? box(x - 3, 307, 286, 346, INKS.gold, 13) : '',
    box(x, 310, 280, 340, INKS.panel),
    line(name, 350, 20, INKS.gold),
    line(status, 386, 11, INKS.faint),
    line(written(target), 440, 34, INKS.paper),
    line(`Pays $${reward}`, 490, 14, INKS.gold),
    ...wrapped(tag ? `Skip for: ${tag.name}` : text, 24).map((words, at) => line(words, 545 + at * 22, 11, INKS.faint)),
  ].join('');
}

/** Pieces side by side, which overlap when there are too many. */
function row(pieces: readonly Piece[], left: number, top: number, width: number): string {
  const step = Math.min(CARD.width + 14, (width - CARD.width) / Math.max(1, pieces.length - 1));
  const first = left + (width - CARD.width - step * (pieces.length - 1)) / 2;
  const drawn = pieces.map(({ item, price }, index) => {
    const tag = price === undefined ? '' : lettering(`$${price}`, 52, CARD.height + 22, { size: 16, ink: INKS.gold });
    const opacity = 'debuffed' in item && item.debuffed ? 0.5 : 1;
    const place = `transform="translate(${first + index * step} ${top})" opacity="${opacity}"`;
    return `<g ${place}>${box(-1, -1, CARD.width + 2, CARD.height + 5, INKS.panel)}${face(item)}${tag}</g>`;
  });
  return drawn.join('');
}

function face(item: ItemView): string {
  const paper = box(0, 0, CARD.width, CARD.height, INKS.paper);
  const inset = (fill: string): string => box(6, 6, CARD.width - 12, CARD.height - 12, fill, 6);
  if ('faceDown' in item && item.faceDown) return paper + inset('#7c2a35');
  if (item.type === 'card') return paper + playingCard(item);
  const kind = item.type === 'consumable' ? item.kind.name : item.type;
  const name = wrapped(item.name, 9);
  const pen = { size: 11, ink: INKS.paper, width: 82 };
  const marks = ['edition' in item ? item.edition : undefined, ...('stickers' in item ? item.stickers : [])];
  return [
    paper + inset(TINTS[item.type]) + lettering(kind, 52, 20, { ...pen, size: 7 }),
    ...name.map((words, at) => lettering(words, 52, 76 - name.length * 9 + at * 18, pen)),
    footnotes(marks, INKS.paper),
  ].join('');
}

function playingCard({ rank = '', suit = '', blank, enhancement, edition, seal }: CardView): string {
  const ink = suit === 'H' || suit === 'D' ? INKS.red : INKS.dark;
  const marks = footnotes([enhancement, edition, seal], TINTS.consumable);
  if (blank) return box(6, 6, CARD.width - 12, CARD.height - 12, '#cfcbc2', 6) + marks;
  const pip = (x: number, y: number, scale: number): string =>
    Object.hasOwn(PIPS, suit)
      ? `<path transform="translate(${x} ${y}) scale(${scale})" fill="${ink}" d="${PIPS[suit]}"/>`
      : lettering(suit.replace(/.*:/, ''), x, y, { size: 8 * scale, ink, width: 24 * scale });
  const index = lettering(rank === 'T' ? '10' : rank.replace(/.*:/, ''), 21, 22, { size: 20, ink, width: 28 });
  return index + pip(21, 48, 0.9) + pip(58, 76, 2.4) + marks;
}

function footnotes(marks: ({ name: string } | undefined)[], ink: string): string {
  const names = marks.flatMap((mark) => mark?.name ?? []);
  return names.map((name, at) => lettering(name, 52, 131 - at * 11, { size: 7, ink, width: 84 })).join('');
}

function piecesOf(items: readonly ItemView[]): Piece[] {
  return items.map((item) => ({ item }));
}

function box(x: number, y: number, width: number, height: number, fill: string, radius = 10): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" fill="${fill}"/>`;
}

/** At most four lines, broken between words. */
function wrapped(text: string, columns: number): string[] {
  return (text.match(new RegExp(`\\S.{0,${columns - 1}}(?=\\s|$)|\\S+`, 'g')) ?? []).slice(0, 4);
}

function written(score: Score): string {
  if (typeof score === 'string') return score.replace(/(\.\d{3})\d+/, '$1');
  return score < 1e11 ? score.toLocaleString('en') : score.toExponential(3).replace('+', '');
}
