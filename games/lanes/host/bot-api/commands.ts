import { isRefusal, type Json, type Refusal } from 'modloom';
import type { SeatRequest, Ticket } from 'modloom/online';
import * as z from 'zod';
import { LANES, type LanesActions } from '../../rules/view.js';
import type { CardIndex } from '../card-index.js';
import { checked, Rejection, statusOf } from '../route.js';
import type * as schemas from './schemas.js';
import { Perspective } from './snapshot.js';

/** How long a play waits for its room before it is answered as `pending`. */
const PATIENCE_MS = 3000;

const NO_OBJECT = 'Command body must be a JSON object.';
const NO_LOCATION = 'play-card requires a valid locationIndex. Valid values are 0, 1, or 2.';
const NO_CARD =
  'play-card requires either a handIndex or cardId. Prefer cardId because hand indices shift after each play.';

type Reply = z.infer<typeof schemas.commandReply>;
type Outcome = Omit<Reply, 'type'>;

interface Command<Payload = unknown> {
  payload?: z.ZodType<Payload>;
  run(ticket: Ticket, payload: Payload, index: CardIndex): Promise<Outcome>;
}

const locationIndex = z.literal([...Array(LANES).keys()], 'must be 0, 1, or 2');
const integer = z.int('must be an integer');
const text = z.string('must be a string');
/** Any part of a body is plain data already, and the platform limits its size and depth. */
const json = z.unknown().optional() as z.ZodOptional<z.ZodType<Json>>;
const dated = z.object({ round: integer.optional().describe('Rejects the command in any other round.') });
const play = z.object({ cardId: z.int().optional(), handIndex: z.int().optional(), locationIndex, ...dated.shape });

const COMMANDS = new Map<string, Command>([
  ['play-card', { payload: play, run: playCard }],
  ['end-turn', move(dated, (args) => action('endTurn', args))],
  ['request-sync', { run: (ticket) => ticket.sync().then(() => ({ accepted: true })) }],
  ['surrender', { run: (ticket, _, index) => forward(ticket, { type: 'concede' }, index) }],
  ['take-back', move(z.object({ uid: integer }), (args) => action('takeBack', args))],
  [
    'use-potion',
    move(z.object({ uid: integer, locationIndex: locationIndex.optional() }), ({ uid, locationIndex }) =>
      action('drink', { uid, lane: locationIndex }),
    ),
  ],
  ['play-bonus', move(z.object({ id: text, choice: json }), (args) => action('playBonus', args))],
  [
    'mod-message',
    move(z.object({ mod: text, name: text, payload: json, replyTo: integer.optional() }), (sent) => ({
      type: 'message',
      ...sent,
    })),
  ],
]);

/** For the OpenAPI document. `obey` checks a body part by part, since the wording of each fault is laid down. */
export const commandBody = z.union(
  [...COMMANDS].map(([type, { payload }]) =>
    z.object({
      type: z.literal(type),
      ...(payload && { payload: payload.safeParse({}).success ? payload.optional() : payload }),
    }),
  ),
);

/** Rejects a malformed command. One that the room turns down is answered with `accepted: false`. */
export async function obey(
  ticket: Ticket,
  body: Record<string, unknown> | undefined,
  index: CardIndex,
): Promise<Reply> {
  if (!body) throw new Rejection(400, NO_OBJECT);
  const type = typeof body.type === 'object' ? '' : String(body.type ?? '');
  const command = COMMANDS.get(type);
  if (!command) throw new Rejection(400, `Unsupported command '${type}'.`);
  const sent: Record<string, unknown> = { ...(typeof body.payload === 'object' && body.payload) };
  const payload = type === 'play-card' ? playOf(sent) : command.payload && checked(command.payload, sent);
  const { accepted, ...rest } = await command.run(ticket, payload, index);
  return { accepted, type, ...rest };
}

/** Outside a match the platform refuses before the rules can, in words that bots do not know. */
export function reasonOf(refusal: Refusal, seen: Perspective | undefined): string {
  return seen?.view.phase === 'playing' ? refusal.message : 'Game is not in progress';
}

/** A selector that is no integer counts as absent. */
function playOf(sent: Record<string, unknown>): z.infer<typeof play> {
  const lane = locationIndex.safeParse(sent.locationIndex);
  if (!lane.success) throw new Rejection(400, NO_LOCATION);
  const [cardId, handIndex] = [sent.cardId, sent.handIndex].map((value) => z.int().safeParse(value).data);
  if (cardId === undefined && handIndex === undefined) throw new Rejection(400, NO_CARD);
  return { cardId, handIndex, locationIndex: lane.data, ...checked(dated, sent) };
}

async function playCard(ticket: Ticket, payload: z.infer<typeof play>, index: CardIndex): Promise<Outcome> {
  const { cardId, handIndex = -1, locationIndex: lane } = payload;
  const before = (await Perspective.through(ticket, index))?.view;
  const hand = before?.hand ?? [];
  const ids = hand.map((card) => index.numberOf(card));
  // The id decides. A handIndex beside it only chooses among its copies.
  const place = cardId === undefined || ids[handIndex] === cardId ? handIndex : ids.indexOf(cardId);
  const card = hand[place];
  const named = { playedCardId: cardId ?? ids[place], consumedHandIndex: card && place };

  // Even a play that is sure to fail goes to the room, whose refusal then reaches the streams in every process.
  const byId = place === handIndex && card ? { uid: card.uid } : { card: card?.id ?? `#${cardId}` };
  const round = payload.round ?? before?.round;
  const args = { lane, ...(round !== undefined && { round }), ...(cardId === undefined ? { index: handIndex } : byId) };
  const answer = await within(PATIENCE_MS, ticket.ask(action('play', args)));
  if (!answer) return { accepted: true, payload, result: { status: 'pending', ...named } };
  if (isRefusal(answer))
    return { accepted: false, payload, result: { ...(await rejected(ticket, answer, index)), ...named } };

  const seen = await Perspective.of(answer.state, index);
  // Among copies, the rules take the cheapest.
  const consumedHandIndex = hand.findIndex(({ uid }) => uid === seen.view.pending.at(-1)?.uid);
  if (consumedHandIndex >= 0) named.consumedHandIndex = consumedHandIndex;
  const left = seen.view.hand.map(seen.card);
  const result = { status: 'applied' as const, ...named, handCardIds: left.map(({ id }) => id), hand: left };
  return { accepted: true, payload, result };
}

function move<Payload>(payload: z.ZodType<Payload>, requestOf: (payload: Payload) => SeatRequest): Command {
  const command: Command<Payload> = { payload, run: (ticket, sent, index) => forward(ticket, requestOf(sent), index) };
  return command;
}

async function forward(ticket: Ticket, request: SeatRequest, index: CardIndex): Promise<Outcome> {
  const answer = await ticket.ask(request);
  if (isRefusal(answer)) return { accepted: false, result: await rejected(ticket, answer, index) };
  if (request.type !== 'message') return { accepted: true };
  return { accepted: true, result: { status: 'applied', reply: answer.value } };
}

async function rejected(ticket: Ticket, refusal: Refusal, index: CardIndex): Promise<NonNullable<Reply['result']>> {
  const status = statusOf(refusal);
  if (status) throw new Rejection(status, refusal.message);
  return { status: 'rejected', error: { message: reasonOf(refusal, await Perspective.through(ticket, index)) } };
}

function action<Name extends keyof LanesActions>(name: Name, args: LanesActions[Name]): SeatRequest {
  return { type: 'action', name, args };
}

/** Nothing when the work takes longer. It goes on all the same. */
function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, undefined);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
