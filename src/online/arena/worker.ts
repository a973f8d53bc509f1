// The locked-down thread in which many matches are played.
import { serve } from '../../runtime/node/serve.js';
import { Floor } from './floor.js';
import { keepHeapTight } from './heap.js';
import type { Batch } from './orders.js';

keepHeapTight();
serve<Batch>(() => (fittings) => new Floor(fittings));
