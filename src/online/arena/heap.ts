import { setFlagsFromString } from 'node:v8';

/** For a process that holds many matches. Left alone, V8 lets a heap grow to four times what is in use. */
export function keepHeapTight(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
