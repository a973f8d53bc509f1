import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Score } from '../../rules/view-types.js';
import { useTable } from '../table-context.js';
import { formatScore } from '../wording.js';

const COUNT_MS = 260;

/** A number that counts up to its value while a hand is being scored. */
export function Counter({ value }: { value: Score }): JSX.Element {
  const counting = useTable().frame.scoring !== undefined && !matchMedia('(prefers-reduced-motion: reduce)').matches;
  const [shown, setShown] = useState(value);

  useEffect(() => {
    if (!counting || typeof value === 'string' || typeof shown === 'string') return setShown(value);
    const start = performance.now();
    let request = requestAnimationFrame(function tick(): void {
      const progress = (performance.now() - start) / COUNT_MS;
      setShown(progress >= 1 ? value : Math.round(shown + (value - shown) * progress));
      if (progress < 1) request = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(request);
  }, [value, counting]);

  const text = formatScore(counting ? shown : value);
  return (
    <span class="counter" style={{ '--digits': text.length }}>
      {text}
    </span>
  );
}
