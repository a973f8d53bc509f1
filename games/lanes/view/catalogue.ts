import { useEffect, useState } from 'preact/hooks';
import type { Catalogue } from '../rules/view.js';
import type { Match } from './match/playback.js';

/** The cards and elements of a match. It is asked for again when the mods in play change. */
export function useCatalogue(match: Match): Catalogue | undefined {
  const [catalogue, setCatalogue] = useState<Catalogue>();
  useEffect(() => {
    let askedAbout: string | undefined;
    const refresh = async (): Promise<void> => {
      const mods = Object.keys(match.mods.menu?.timings ?? {}).join();
      if (!match.state || mods === askedAbout) return;
      askedAbout = mods;
      const answer = await match.query<Catalogue>('catalogue');
      if (answer) setCatalogue(answer);
      else askedAbout = undefined;
    };
    refresh();
    return match.subscribe(refresh);
  }, [match]);
  return catalogue;
}
