import { rmSync } from 'node:fs';
import type { z } from 'zod';
import { isRecord } from '../kernel/data.js';
import { parseJson } from '../loader/index.js';
import { type Disk, readTextFile } from './disk.js';

/** What one kind of file holds beside its `format` number. */
export interface JsonFormat<T> {
  version: number;
  schema: z.ZodType<T>;
  empty(): T;
}

const LARGEST = 64 * 1024 * 1024;

/** A versioned JSON document that other launches may be changing too. What it cannot read, it never destroys. */
export class JsonFile<T extends object> {
  readonly #path: string;
  readonly #format: JsonFormat<T>;
  readonly #disk: Disk;
  /** As it was last read, with this launch's own changes. */
  value: T;
  #unsaved: ((value: T) => void)[] = [];
  #warned = false;

  constructor(path: string, format: JsonFormat<T>, disk: Disk) {
    this.#path = path;
    this.#format = format;
    this.#disk = disk;
    this.value = this.#read() ?? format.empty();
  }

  /** Makes a change to `value`, and the same change to what the file holds by now. */
  update(change: (value: T) => void): void {
    change(this.value);
    const stored = this.#read();
    if (!stored) return;
    this.#unsaved.push(change);
    for (const unsaved of this.#unsaved) unsaved(stored);
    const text = `${JSON.stringify({ format: this.#format.version, ...stored }, null, 2)}\n`;
    if (this.#disk.write(this.#path, text)) this.#unsaved = [];
  }

  /** Takes up what another process has written. A file that is absent or unsound may be halfway through an edit. */
  reread(): void {
    const parsed = parseJson(readTextFile(this.#path, LARGEST).text ?? '', this.#path);
    const { format, ...fields } = parsed.ok && isRecord(parsed.value) ? parsed.value : {};
    const stored = format === this.#format.version && this.#format.schema.safeParse(fields).data;
    if (!stored) return;
    for (const unsaved of this.#unsaved) unsaved(stored);
    this.value = stored;
  }

  /** Gives nothing when the file must be left alone. */
  #read(): T | undefined {
    const { text, fault } = readTextFile(this.#path, LARGEST);
    if (fault) return this.#leave(`it cannot be read: ${fault}`, 'Mend it or move it away.');
    if (text === undefined) return this.#format.empty();
    const parsed = parseJson(text, this.#path);
    if (!parsed.ok) return this.#setAside('it is not valid JSON', parsed.problems[0]?.line);
    const { format, ...fields } = isRecord(parsed.value) ? parsed.value : {};
    if (typeof format === 'number' && format > this.#format.version) {
      return this.#leave('a newer modloom wrote it', 'Update modloom, or choose another folder with --data.');
    }
    const checked = this.#format.schema.safeParse(fields);
    if (checked.success && format === this.#format.version) return checked.data;
    return this.#setAside(`"${checked.error?.issues[0]?.path.join('.') || 'format'}" is missing or wrong`);
  }

  #leave(cause: string, fix: string): undefined {
    const message = `${this.#path} is left as it is and not used, since ${cause}. What belongs in it is not saved.`;
    if (!this.#warned) this.#disk.report({ code: 'unreadable-file', severity: 'warning', message, fix });
    this.#warned = true;
  }

  #setAside(cause: string, line?: number): T | undefined {
    const copy = this.#disk.keep(this.#path, 'damaged');
    if (!copy || !this.#disk.attempt(this.#path, () => rmSync(this.#path, { force: true }))) {
      return this.#leave(cause, 'Mend it or move it away.');
    }
    this.#disk.report({
      code: 'unreadable-file',
      severity: 'warning',
      message: `${this.#path} cannot be read: ${cause}. It was kept under another name, and a new one is started.`,
      fix: 'To get it back, quit, mend the kept file and give it its old name.',
      file: copy,
      line,
    });
    return this.#format.empty();
  }
}
