import { randomBytes, randomUUID } from 'node:crypto';
import type { Json } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import type { NewMatch, Sitter, StoredMatch } from './data/matches.js';
import type { StoredTicket } from './data/tickets.js';
import { type ModOffer, type Ruleset, tagOf } from './mod-offer.js';
import type { Account, Accounts, Seats } from './platform.js';
import type { Grounds, RunningMatches } from './running-matches.js';
import { Seat } from './seat.js';
import type { MatchMods, OpenMatch, Wish } from './wire.js';

/** A seat that a person has been given. */
export interface Booking {
  seat: Seat;
  mods: MatchMods;
  /** The same for all who share a match, and for the first of them while they wait. */
  party: string;
}

export interface MatchmakerOptions extends Grounds {
  matches: RunningMatches;
  accounts: Accounts<unknown>;
  offer: ModOffer;
  /** In one match. */
  seats: number;
}

const MOST_LISTED = 100;
const CUT_OFF = refuse('The server cannot seat anyone just now. Try again in a moment.', 'unavailable');

/** Hands out tickets, and brings their holders together. */
export class Matchmaker implements Seats {
  readonly #options: MatchmakerOptions;

  constructor(options: MatchmakerOptions) {
    this.#options = options;
  }

  async join(account: Account, wish: Parameters<Seats['join']>[1]): Promise<{ id: string; token: string } | Refusal> {
    if (!(await this.#options.switchboard.isUp())) return CUT_OFF;
    const issued = await this.#issue(account, this.#options.offer.usual.bundles, { ...wish, waiting: true });
    if (isRefusal(issued)) return issued;
    await this.pair();
    return { id: issued.ticket.id, token: issued.token };
  }

  async open(id: string, token: string): Promise<Seat | undefined> {
    const ticket = await this.#options.database.tickets.open(id, token);
    return ticket && this.#seatOf(ticket);
  }

  async book(account: Account, wish: Wish): Promise<Booking | Refusal> {
    const { database, offer, switchboard } = this.#options;
    if (!(await switchboard.isUp())) return CUT_OFF;
    const granted = await this.#grant(account, wish);
    if (isRefusal(granted)) return granted;
    const ticket = await database.tickets.get(granted.id);
    if (!ticket) return refuse('The match was called off before it began.', 'no-seat');
    const match = ticket.place && (await database.matches.get(ticket.place.match));
    const mods = match ? await this.#modsOf(match) : tagsOf(offer.usual);
    return { seat: this.#seatOf(ticket), mods, party: match?.sitters[0]?.id ?? ticket.id };
  }

  /** The seat that an account would go back to. One in a finished match must be asked for by its ticket. */
  async ticketOf(account: Account, wanted?: string): Promise<StoredTicket | undefined> {
    const { tickets, matches } = this.#options.database;
    const held = await tickets.ofAccount(account.id);
    if (wanted !== undefined) return held.find(({ id }) => id === wanted);
    for (const ticket of held.sort((a, b) => b.usedAt - a.usedAt)) {
      const status = ticket.place ? (await matches.get(ticket.place.match))?.status : 'open';
      if (status === 'open' || status === 'running') return ticket;
    }
    return undefined;
  }

  async openMatches(): Promise<OpenMatch[]> {
    const open = await this.#options.database.matches.list({ status: 'open', most: MOST_LISTED });
    return Promise.all(
      open.map(async (match) => ({
        id: match.id,
        host: match.sitters[0]?.player.name ?? '',
        since: match.createdAt,
        ...(await this.#modsOf(match)),
      })),
    );
  }

  /** Starts a match for each party that is complete, or whose bot has waited long enough. */
  async pair(): Promise<void> {
    const { database, offer, seats, limits, matches } = this.#options;
    const made = await database.tickets.pair(
      { seats, patienceMs: limits.wait * 1000, waitsOn: ({ player }) => player.controller === 'human' },
      (party) => this.#plan(offer.usual, party, { filled: true }),
    );
    for (const { id } of made) void matches.take(id);
  }

  /** Gives up the seats that nobody uses. */
  async expire(): Promise<void> {
    const { database, limits } = this.#options;
    const reason = `The seat was not used for ${limits.idle} seconds.`;
    const expired = await database.tickets.sweep(limits.idle * 1000);
    await Promise.all(expired.map((ticket) => this.#seatOf(ticket).vacate(ticket, reason)));
  }

  async #grant(account: Account, wish: Wish): Promise<{ id: string } | Refusal> {
    const { offer } = this.#options;
    switch (wish.type) {
      case 'quick':
        return this.join(account, { loadout: wish.loadout });
      case 'built-in':
        return this.#host(account, offer.usual, { loadout: wish.loadout, builtIn: true });
      case 'host': {
        const ruleset = offer.pick(wish.mods, wish.settings);
        return isRefusal(ruleset) ? ruleset : this.#host(account, ruleset, wish);
      }
      case 'join':
        return this.#sit(account, wish.id, wish.loadout);
      case 'resume':
        return (await this.ticketOf(account, wish.ticket)) ?? refuse('You have no seat to go back to.', 'no-seat');
    }
  }

  async #host(
    account: Account,
    ruleset: Ruleset,
    { loadout, builtIn = false }: { loadout?: Json | undefined; builtIn?: boolean | undefined },
  ): Promise<StoredTicket | Refusal> {
    const issued = await this.#issue(account, ruleset.bundles, { loadout, waiting: false });
    if (isRefusal(issued)) return issued;
    const plan = this.#plan(ruleset, [issued.ticket], { filled: builtIn });
    this.#startIfFull(await this.#options.database.matches.create(plan));
    return issued.ticket;
  }

  async #sit(account: Account, id: string, loadout: Json | undefined): Promise<StoredTicket | Refusal> {
    const { matches, tickets } = this.#options.database;
    const open = await matches.get(id);
    if (open?.status !== 'open') return refuse('That match has started, or is no longer open.', 'not-open');
    const issued = await this.#issue(account, open.spec.mods, { loadout, waiting: false });
    if (isRefusal(issued)) return issued;
    const match = await matches.sit(id, issued.ticket);
    if (isRefusal(match)) {
      await tickets.end(issued.ticket.id);
      return match;
    }
    this.#startIfFull(match);
    return issued.ticket;
  }

  #startIfFull({ id, status }: StoredMatch): void {
    if (status === 'running') void this.#options.matches.take(id);
  }

  async #issue(
    account: Account,
    mods: readonly { id: string }[],
    wish: { loadout?: Json | undefined; tokenPrefix?: string; waiting: boolean },
  ): Promise<{ ticket: StoredTicket; token: string } | Refusal> {
    const { database, accounts, game, limits } = this.#options;
    if ((await database.tickets.ofAccount(account.id)).length >= limits.seats) {
      return refuse(`An account may hold ${limits.seats} seats at once. Leave one first.`, 'too-many-seats');
    }
    const ids = mods.map(({ id }) => id).filter((id) => id !== 'base');
    const brought = game().loadout(await accounts.career(account.id), wish.loadout, ids);
    if (isRefusal(brought)) return brought;
    const { loadout } = brought;
    const player = { name: account.name, controller: account.kind, ...(loadout !== null && { loadout }) };
    return database.tickets.issue({
      account: account.id,
      player,
      waiting: wish.waiting,
      tokenPrefix: wish.tokenPrefix,
    });
  }

  #plan({ bundles, settings }: Ruleset, party: Sitter[], { filled }: { filled: boolean }): NewMatch {
    const { seats, offer } = this.#options;
    const mods = bundles.map(({ id, name, version, hash }) => ({ id, name, version, hash }));
    const builtIn = (): Sitter => ({ id: randomUUID(), player: { name: 'Computer', controller: 'built-in' } });
    const sitters = filled ? Array.from({ length: seats }, (_, seat) => party[seat] ?? builtIn()) : party;
    const seed = randomBytes(16).toString('hex');
    return { spec: { seed, mods, settings, sealed: offer.isPrivate(bundles) }, seats, sitters };
  }

  async #modsOf(match: StoredMatch): Promise<MatchMods> {
    return tagsOf({ bundles: await this.#options.archive.bundlesOf(match), settings: match.spec.settings });
  }

  #seatOf(ticket: StoredTicket): Seat {
    return new Seat(ticket, this.#options, this.#options.matches);
  }
}

function tagsOf({ bundles, settings }: Ruleset): MatchMods {
  return { mods: bundles.filter(({ base }) => !base).map(tagOf), settings };
}
