import type { StandardSchemaV1 } from '@standard-schema/spec';

/** Tells handlers that something happened. */
export interface NotifyEvent<Payload = void> {
  kind: 'notify';
  doc: string;
  /** For the type checker only. */
  types?: { payload: Payload };
}

/** Passes a value through every handler. */
export interface ModifyEvent<Value, Payload = void> {
  kind: 'modify';
  doc: string;
  types?: { value: Value; payload: Payload };
}

/** Asks handlers in turn, and the first answer wins. */
export interface DecideEvent<Answer, Payload = void> {
  kind: 'decide';
  doc: string;
  /** Only a truthy result is an answer. */
  cancellable?: true;
  types?: { answer: Answer; payload: Payload };
}

export type GameEvent = NotifyEvent<unknown> | ModifyEvent<unknown, unknown> | DecideEvent<unknown, unknown>;

/** Declares an event that tells mods of something. */
export function notify<Payload = void>(doc: string): NotifyEvent<Payload> {
  return { kind: 'notify', doc };
}

/** Declares an event through which mods change a value. A handler that returns nothing leaves it as it is. */
export function modify<Value, Payload = void>(doc: string): ModifyEvent<Value, Payload> {
  return { kind: 'modify', doc };
}

/** Declares an event by which mods cancel or override something. A handler that returns nothing passes. */
export function decide<Answer, Payload = void>(doc: string): DecideEvent<Answer, Payload> {
  return { kind: 'decide', doc };
}

/** Declares a `decide` event that a handler cancels with `true`. After `false`, later handlers still hear it. */
export function cancellable<Payload = void>(doc: string): DecideEvent<boolean, Payload> {
  return { kind: 'decide', doc, cancellable: true };
}

// biome-ignore lint/suspicious/noConfusingVoidType: lets a handler with no return statement pass
export type Optional<T> = T | undefined | void;

/** What a mod registers for an event. */
export type Handler<E> =
  E extends ModifyEvent<infer Value, infer Payload>
    ? (value: Value, payload: Payload) => Optional<Value>
    : E extends DecideEvent<infer Answer, infer Payload>
      ? (payload: Payload) => Optional<Answer>
      : E extends NotifyEvent<infer Payload>
        ? (payload: Payload) => unknown
        : never;

/** What a mod registers to hear how an event came out. */
export type AfterHandler<E> =
  E extends ModifyEvent<infer Value, infer Payload>
    ? (payload: Payload, value: Value) => unknown
    : E extends DecideEvent<infer Answer, infer Payload>
      ? (payload: Payload, answer: Answer | undefined) => unknown
      : Handler<E>;

/** The function that fires an event. */
export type Fire<E> =
  E extends ModifyEvent<infer Value, infer Payload>
    ? (value: Value, payload: Payload) => Value
    : E extends DecideEvent<infer Answer, infer Payload>
      ? (payload: Payload) => Answer | undefined
      : E extends NotifyEvent<infer Payload>
        ? (payload: Payload) => void
        : never;

/** A Zod schema, or one from any other Standard Schema library. */
export type Schema<Input = unknown, Output = Input> = StandardSchemaV1<Input, Output>;

/** A kind of thing that mods can add, change and remove. */
export interface ContentKind<Input = unknown, Output = Input> {
  doc: string;
  schema: Schema<Input, Output>;
  /** What stands in for an entry whose mod is absent. It should do nothing. */
  placeholder?(id: string): Input;
  /**
   * Reads a JSON file under `content/<kind>/` that is in a format of the game's own, and gives its entries by name.
   * `name` is its path in that folder, without the ending. Return nothing to have the file read in the usual way.
   */
  readFile?(data: unknown, name: string): Record<string, unknown> | undefined;
}

/** Declares a kind of content. */
export function contentKind<Input, Output>(
  doc: string,
  schema: Schema<Input, Output>,
  options: Pick<ContentKind<NoInfer<Input>>, 'placeholder' | 'readFile'> = {},
): ContentKind<Input, Output> {
  return { doc, schema, ...options };
}

export type Events = Record<string, GameEvent>;
export type ContentKinds = Record<string, ContentKind<unknown, unknown>>;

/** The types that a game declares, from which the types of its mod API follow. */
export interface GameTypes {
  state: unknown;
  events: Events;
  content: ContentKinds;
  /** What mods get as `mod.game`. */
  api: unknown;
}

/** Why something that a player asked for cannot be done. */
export interface Refusal {
  /** A stable name for the reason. */
  refused: string;
  message: string;
}

/** Turns an action or a command down. Return it before changing anything. */
export function refuse(message: string, code = 'not-allowed'): Refusal {
  return { refused: code, message };
}

export function isRefusal(value: unknown): value is Refusal {
  return typeof value === 'object' && value !== null && 'refused' in value && typeof value.refused === 'string';
}
