import type { Platform } from 'modloom/online';
import type { CardFace, Catalogue, CatalogueCard } from '../rules/view.js';

/** Leaves the game room for cards of its own, whose numbers are printed on them. */
const FIRST_MODDED = 10_000;

type Source = Pick<Platform<unknown>, 'query' | 'numbersOf'>;

/** The cards that this server has, and the lasting number that each goes by among bots. */
export class CardIndex {
  /** Those that a collection can hold. */
  readonly cards: readonly CatalogueCard[];
  readonly #modded = new Map<string, number>();

  static async open(source: Source): Promise<CardIndex> {
    const index = new CardIndex(source, (await source.query('catalogue')) as Catalogue);
    await index.learn(index.catalogue.cards);
    return index;
  }

  private constructor(
    private readonly source: Source,
    readonly catalogue: Catalogue,
  ) {
    this.cards = catalogue.cards.filter(({ collectible }) => collectible);
  }

  /** A match can hold cards that the catalogue lacks: its mods may be older, or have other settings. */
  async learn(cards: readonly CardFace[]): Promise<void> {
    const strangers = cards.filter(({ id, number }) => number === undefined && !this.#modded.has(id));
    if (strangers.length === 0) return;
    const ids = [...new Set(strangers.map(({ id }) => id))];
    for (const [id, number] of await this.source.numbersOf('card', ids, FIRST_MODDED)) this.#modded.set(id, number);
  }

  /** For a card of the catalogue, or one that has been learnt. */
  numberOf(card: CardFace): number {
    const number = card.number ?? this.#modded.get(card.id);
    if (number === undefined) throw new Error(`The card "${card.id}" has not been given a number.`);
    return number;
  }

  numbered(number: number): CatalogueCard | undefined {
    return this.catalogue.cards.find((card) => this.numberOf(card) === number);
  }
}
