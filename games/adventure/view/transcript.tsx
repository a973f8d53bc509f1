import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Line } from '../rules/view.js';

/** The story so far. Screen readers read each line as it comes. */
export function Transcript({ lines }: { lines: readonly Line[] }): JSX.Element {
  const scroll = useRef<HTMLDivElement>(null);
  const last = lines.at(-1);
  useLayoutEffect(() => {
    const element = scroll.current;
    if (!element) return;
    // The answer to the last command is read from its top, even when it is longer than the page.
    const showLatest = (): void => {
      const command = [...element.querySelectorAll<HTMLElement>('[data-tone="input"]')].at(-1);
      element.scrollTop = command ? command.offsetTop - 24 : 0;
    };
    showLatest();
    const observer = new ResizeObserver(showLatest);
    observer.observe(element);
    return () => observer.disconnect();
  }, [last?.id, last?.text]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div ref={scroll} class="transcript" role="log" aria-label="The story" aria-live="polite" tabIndex={0}>
      {lines.map(({ id, tone, text }) => (
        <p key={id} data-tone={tone}>
          {text}
        </p>
      ))}
    </div>
  );
}
