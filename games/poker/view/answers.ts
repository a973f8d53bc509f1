import { useEffect, useRef, useState } from 'preact/hooks';
import type { PokerView } from '../rules/view-types.js';
import type { Connection } from './table-context.js';

/**
 * The answer to a query about some cards, asked again whenever they or the view change. The last answer stays until
 * the next arrives, or while there is no `view` to ask about. One question is out at a time, however fast a bot plays.
 */
export function useAnswer<T>(
  game: Connection,
  query: string,
  cards: number[],
  view: PokerView | undefined,
): T | undefined {
  const [answer, setAnswer] = useState<T>();
  const earlier = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    let current = view !== undefined;
    earlier.current = earlier.current.then(async () => {
      const latest = current ? await game.query<T | null>(query, { cards }) : undefined;
      if (current) setAnswer(latest ?? undefined);
    });
    return () => {
      current = false;
    };
  }, [cards.join(), view]);
  return answer;
}
