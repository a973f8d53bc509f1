import { isRecord } from '../../kernel/data.js';

/** One record in the browser's local storage. Where that is blocked or full, nothing is kept and play goes on. */
export class Kept<T extends object> {
  readonly #format: string;
  readonly #fits: (record: Record<string, unknown>) => boolean;

  constructor(format: string, fits: (record: Record<string, unknown>) => boolean) {
    this.#format = format;
    this.#fits = fits;
  }

  read(): T | undefined {
    try {
      const { format, version, ...record } = JSON.parse(localStorage.getItem(this.#format) ?? '{}');
      return format === this.#format && version === 1 && isRecord(record) && this.#fits(record)
        ? (record as T)
        : undefined;
    } catch {
      return undefined;
    }
  }

  write(record: T | undefined): void {
    try {
      if (record) localStorage.setItem(this.#format, JSON.stringify({ format: this.#format, version: 1, ...record }));
      else localStorage.removeItem(this.#format);
    } catch {
      // It lasts as long as the page.
    }
  }
}
