import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import * as z from 'zod';
import { mistake } from '../../kernel/problem.js';
import { quote } from '../../loader/refusal.js';
import { readDocument, replaceFile, whileLocked } from './writing.js';

const FORMAT = { format: 'modloom-tokens', version: 1 } as const;
const NAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.@-]{0,63}$/u;
const OWNER_ONLY = 0o600;

const publisherSchema = z.object({
  name: z.string(),
  /** Of the token. Absent once it is revoked; the mods are kept, so that nobody else can take their ids. */
  sha256: z
    .string()
    .regex(/^[0-9a-f]{64}$/)
    .optional(),
  mods: z.array(z.string()),
});
const fileSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  publishers: z.array(publisherSchema),
});
const newerSchema = z.object({ format: z.literal(FORMAT.format), version: z.number().gt(FORMAT.version) });

export type Publisher = z.infer<typeof publisherSchema>;

/** Who may upload to a served source, and whose each mod is. The file is read at each use, so changes hold at once. */
export class Tokens {
  readonly file: string;

  /** The file lies beside the source's folder, unless another is chosen. */
  constructor(folder: string, chosen?: string) {
    const root = existsSync(folder) ? realpathSync(folder) : resolve(folder);
    this.file = chosen === undefined ? `${root}.tokens.json` : resolve(chosen);
    const ways = [root, resolve(folder)].map((from) => relative(from, this.file));
    if (ways.some((way) => way.split(sep)[0] !== '..' && !isAbsolute(way))) {
      const message = `${this.file} is inside the source, where a static host would serve it to anyone.`;
      throw mistake('tokens-in-source', message, 'Choose a file elsewhere with --tokens.');
    }
  }

  list(): Publisher[] {
    const json = readDocument(this.file);
    if (json === undefined) return [];
    const checked = fileSchema.safeParse(json);
    if (checked.success) return checked.data.publishers;
    if (newerSchema.safeParse(json).success) {
      throw mistake('unreadable-file', `${this.file} was written by a newer modloom.`, 'Update modloom.');
    }
    const message = `${this.file} is not a file of tokens that this modloom can read.`;
    throw mistake('unreadable-file', message, 'Mend it, or choose another file with --tokens.');
  }

  /** Makes a token, which cannot be seen again. It takes over `mods`, and those of a revoked token of its name. */
  async add(name: string, mods: readonly string[] = []): Promise<string> {
    if (!NAME.test(name)) {
      const fix = 'Use up to 64 letters, digits, "-", "_", "." and "@".';
      throw mistake('invalid-name', `${quote(name)} cannot be the name of a token.`, fix);
    }
    const token = `modloom_${randomBytes(32).toString('base64url')}`;
    await this.#change((publishers) => {
      const earlier = publishers.find((publisher) => publisher.name === name);
      if (earlier?.sha256) {
        throw mistake(
          'name-taken',
          `There is already a token called ${quote(name)}.`,
          'Revoke it first, or choose another name.',
        );
      }
      const others = publishers
        .filter((other) => other !== earlier)
        .map((other) => ({ ...other, mods: other.mods.filter((id) => !mods.includes(id)) }));
      const owned = [...new Set([...(earlier?.mods ?? []), ...mods])];
      return [...others, { name, sha256: digestOf(token).toString('hex'), mods: owned }];
    });
    return token;
  }

  revoke(name: string): Promise<void> {
    return this.#change((publishers) => {
      if (!publishers.some((publisher) => publisher.name === name)) {
        throw mistake(
          'no-such-token',
          `There is no token called ${quote(name)}.`,
          '"modloom source token list" names them.',
        );
      }
      return publishers.map((other) => (other.name === name ? { name, mods: other.mods } : other));
    });
  }

  /** The name that a token was made under, unless it is unknown or revoked. */
  nameOf(token: string): string | undefined {
    return holderOf(token, this.list())?.name;
  }

  /** Makes a mod the token's own, or throws when it is another's. A `listed` mod with no owner is the source keeper's. */
  own(token: string, id: string, listed: boolean): Promise<void> {
    return this.#change((publishers) => {
      const holder = holderOf(token, publishers);
      if (holder?.mods.includes(id)) return publishers;
      if (!holder || listed || publishers.some(({ mods }) => mods.includes(id))) {
        const fix =
          'Use the token that first published it, or give your mod another id. ' +
          'The keeper of the source can hand a mod over, with --mod on "modloom source token add".';
        throw mistake('not-yours', `The id ${quote(id)} belongs to someone else on this source.`, fix);
      }
      holder.mods.push(id);
      return publishers;
    });
  }

  #change(change: (publishers: Publisher[]) => Publisher[]): Promise<void> {
    return whileLocked(this.file, () => {
      const text = JSON.stringify({ ...FORMAT, publishers: change(this.list()) }, null, 2);
      replaceFile(this.file, `${text}\n`, OWNER_ONLY);
    });
  }
}

function holderOf(token: string, publishers: readonly Publisher[]): Publisher | undefined {
  const digest = digestOf(token);
  return publishers.filter(({ sha256 }) => sha256 && timingSafeEqual(digest, Buffer.from(sha256, 'hex')))[0];
}

/** A token is 256 random bits, so a slow hash would add nothing. */
function digestOf(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}
