import { appendFileSync, renameSync, statSync } from 'node:fs';
import type { Disk } from './disk.js';

const LARGEST = 2 * 1024 * 1024;
const FLUSH_MS = 200;

/** A log of bounded size: a full file becomes `<name>.old`, in the place of the one before. */
export class LogFile {
  readonly #path: string;
  readonly #disk: Disk;
  #waiting = '';
  #timer: NodeJS.Timeout | undefined;

  constructor(path: string, disk: Disk) {
    this.#path = path;
    this.#disk = disk;
  }

  add(line: string): void {
    this.#waiting += `${line}\n`;
    if (this.#waiting.length > LARGEST / 16) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), FLUSH_MS).unref();
  }

  flush(): void {
    const text = this.#waiting;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#waiting = '';
    if (text === '') return;
    this.#disk.attempt(this.#path, () => {
      const size = statSync(this.#path, { throwIfNoEntry: false })?.size ?? 0;
      if (size > 0 && size + Buffer.byteLength(text) > LARGEST) renameSync(this.#path, `${this.#path}.old`);
      appendFileSync(this.#path, text);
    });
  }
}
