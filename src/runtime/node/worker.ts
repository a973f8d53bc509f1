// The thread in which a game and its mods run, locked down.
import { Blame } from '../../kernel/blame.js';
import { Engine } from '../engine.js';
import { NodeLookout } from './lookout.js';
import { serve } from './serve.js';

serve(() => ({ marking, limits, ...fittings }) => {
  const clock = (weight: number): number => {
    lookout.weigh(weight);
    return performance.now();
  };
  const blame = new Blame({ ...marking, clock });
  const lookout: NodeLookout = new NodeLookout(blame, limits.kept);
  return new Engine({ ...fittings, blame, lookout });
});
