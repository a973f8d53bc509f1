// The locked-down thread in which many matches are played.
import { setFlagsFromString } from 'node:v8';
import { serve } from '../../runtime/node/serve.js';
import { Floor } from './floor.js';
import type { Batch } from './orders.js';

// Left alone, V8 lets the heap grow to four times what the matches keep before it collects.
setFlagsFromString('--heap-growing-percent=30');

serve<Batch>(() => (fittings) => new Floor(fittings));
