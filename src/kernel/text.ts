import { conflictsAmong } from './conflicts.js';
import { formatMessage, type Variables } from './message-format.js';
import type { Problem } from './problem.js';
import { Ranked, undoOf } from './ranked.js';
import type { Holding, Scope, Undo } from './scope.js';
import type { Conflict, Inspectable, Stage } from './stage.js';

/** Localised text, in ICU message format: `{name}` and `{count, plural, one {# card} other {# cards}}`. */
export interface TextApi {
  /** The message with this key in the player's language, else in English, else in any other; else the key. */
  (key: string, variables?: Variables): string;
  readonly language: string;
  /** Adds messages, as `locales/<language>.json` does. The key `other-mod:key` or `base:key` replaces another's. */
  add(language: string, messages: Record<string, string>): Undo;
}

interface Table {
  language: string;
  messages: Record<string, string>;
}

interface Message {
  language: string;
  text: string;
  holding: Holding;
}

export class Text implements Inspectable {
  readonly #stage: Stage;
  readonly #tables: Ranked<Table>;
  readonly #language = (): string => this.#stage.world.language;
  readonly #broken = new WeakMap<Scope, Map<string, string>>();
  /** By full key, in load order. */
  #index: Map<string, Message[]> | undefined;
  #order = -1;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#tables = new Ranked(stage, () => {
      this.#index = undefined;
    });
  }

  /** The languages that any mod has messages in. */
  languages(): string[] {
    return [...new Set(['en', ...this.#tables.items.map(({ language }) => language)])].sort();
  }

  /** Looks up `mod:key`. `written` is the text as its author wrote it in place, which comes before other languages. */
  translate(key: string, variables: Variables = {}, written?: string): string {
    const sees = this.#stage.look();
    const known = this.#messages()
      .get(key)
      ?.filter(({ holding }) => !sees || sees(holding));
    if (known?.length) {
      const others = written === undefined ? known.map(({ language }) => language) : [];
      for (const language of [...fallbacksOf(this.#stage.rely(this.#language)), ...others]) {
        const found = known.findLast((message) => message.language === language);
        const text = found && this.#format(found.text, language, variables, key, found.holding.owner);
        if (text !== undefined) return text;
      }
    }
    if (written === undefined) return key.slice(key.indexOf(':') + 1);
    if (!written.includes('{')) return written;
    const author = this.#stage.scopes.get(key.slice(0, key.indexOf(':')));
    return this.#format(written, 'en', variables, key, author) ?? written;
  }

  add(owner: Scope, language: string, given: Record<string, string>): Undo {
    const messages = { ...given };
    const wrong = Object.keys(messages).find((key) => typeof messages[key] !== 'string');
    if (wrong !== undefined) throw new TypeError(`The message "${wrong}" must be text.`);
    return undoOf(this.#tables.add(owner, { language: canonical(language), messages }));
  }

  apiFor(owner: Scope): TextApi {
    const translate = (key: string, variables?: Variables): string => this.translate(fullKey(owner, key), variables);
    const add: TextApi['add'] = (language, messages) => this.add(owner, language, messages);
    const language = { get: () => this.#stage.rely(this.#language) };
    return Object.defineProperty(Object.assign(translate, { add }), 'language', language) as TextApi;
  }

  conflicts(): Conflict[] {
    const claims = [...this.#messages()].flatMap(([key, messages]) =>
      messages
        .filter(({ holding }) => !key.startsWith(`${holding.owner.id}:`))
        .map(({ language, holding }) => [`text ${key} (${language})`, holding.owner.id] as const),
    );
    return conflictsAmong(claims);
  }

  warnings(): Problem[] {
    return [...this.#stage.scopes.values()].flatMap((owner) =>
      [...(this.#broken.get(owner) ?? [])].map(([key, cause]) =>
        owner.warning('bad-message', `cannot show the text "${key}": ${cause}`),
      ),
    );
  }

  /** A broken translation is worth a warning and the next language, not a mod switched off. */
  #format(message: string, language: string, variables: Variables, key: string, owner?: Scope): string | undefined {
    if (!message.includes('{')) return message;
    try {
      return formatMessage(message, language, variables);
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      if (owner) this.#broken.set(owner, (this.#broken.get(owner) ?? new Map<string, string>()).set(key, cause));
      return undefined;
    }
  }

  #messages(): Map<string, Message[]> {
    if (this.#index && this.#order === this.#stage.order) return this.#index;
    const index = new Map<string, Message[]>();
    for (const { owner, holding, language, messages } of this.#tables.items) {
      for (const [name, text] of Object.entries(messages)) {
        const key = fullKey(owner, name);
        index.set(key, [...(index.get(key) ?? []), { language, text, holding }]);
      }
    }
    this.#order = this.#stage.order;
    this.#index = index;
    return index;
  }
}

function fullKey(owner: Scope, key: string): string {
  return key.includes(':') ? key : `${owner.id}:${key}`;
}

/** `pt_br` is `pt-BR`. Throws for what is no language tag. */
export function canonical(language: string): string {
  try {
    return Intl.getCanonicalLocales(language.replaceAll('_', '-'))[0] ?? 'en';
  } catch {
    throw new RangeError(`"${language}" is not a language tag, such as "en" or "pt-BR".`);
  }
}

/** `pt-BR` falls back to `pt`, and then to English. */
function fallbacksOf(language: string): string[] {
  const parts = language.split('-');
  return [...parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-')), 'en'];
}
