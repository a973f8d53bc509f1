import { matchMaker, Server, type Transport } from '@colyseus/core';
import { noop } from 'es-toolkit';
import type { Booking } from './matchmaker.js';
import type { Backplane } from './redis.js';
import { MatchRoom, type RoomOptions } from './room.js';
import { ROOM } from './wire.js';

/** What colyseus.js needs to open its socket. */
export interface Reservation {
  sessionId: string;
  room: { name: string; roomId: string; processId: string; publicAddress: string | undefined };
}

/** Colyseus logs a stack trace for each mistake of a client. `DEBUG=colyseus:errors` still shows them. */
const SILENT = { debug: noop, info: noop, warn: noop, error: noop, trace: noop };

/** The Colyseus rooms of this process. Colyseus keeps them in its modules, so a process has one server at a time. */
export class Rooms {
  readonly #options: Omit<RoomOptions, 'disposed'>;
  readonly #byParty = new Map<string, Promise<MatchRoom>>();

  private constructor(options: Omit<RoomOptions, 'disposed'>) {
    this.#options = options;
  }

  /** Colyseus's own HTTP routes are never served, so `reserve` is the only way into a room. */
  static async open(
    { presence, driver }: Backplane,
    publicUrl: string | undefined,
    options: Omit<RoomOptions, 'disposed'>,
  ): Promise<Rooms> {
    const colyseus = new Server({
      presence,
      driver,
      ...(publicUrl && { publicAddress: new URL(publicUrl).host }),
      // It would put its routes on a real transport's server.
      transport: {} as Transport,
      gracefullyShutdown: false,
      logger: SILENT,
    });
    colyseus.define(ROOM, MatchRoom);
    await matchMaker.accept();
    return new Rooms(options);
  }

  async reserve(booking: Booking): Promise<Reservation> {
    let room = await this.#roomOf(booking.party);
    if (!room.isOpen) room = await this.#roomOf(booking.party);
    const { sessionId } = await matchMaker.reserveSeatFor(room.listing, {});
    room.expect(sessionId, booking);
    const { name, roomId, processId, publicAddress } = room.listing;
    return { sessionId, room: { name, roomId, processId, publicAddress } };
  }

  /** The tickets of all who are connected. */
  async tickets(): Promise<string[]> {
    return (await Promise.all(this.#byParty.values())).flatMap((room) => room.tickets);
  }

  async close(): Promise<void> {
    if (matchMaker.state !== matchMaker.MatchMakerState.SHUTTING_DOWN) await matchMaker.gracefullyShutdown();
  }

  #roomOf(party: string): Promise<MatchRoom> {
    const forget = (): void => void this.#byParty.delete(party);
    const room =
      this.#byParty.get(party) ??
      matchMaker
        .handleCreateRoom(ROOM, { ...this.#options, disposed: forget } satisfies RoomOptions)
        .then(({ roomId }) => matchMaker.getLocalRoomById(roomId) as MatchRoom);
    this.#byParty.set(party, room);
    room.catch(forget);
    return room;
  }
}
