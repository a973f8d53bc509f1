import type { ComponentChildren, JSX } from 'preact';

/** A picture in a card's proportions, or a square one. It is decoration: whatever holds it carries the name. */
export function Canvas({ square = false, children }: { square?: boolean; children: ComponentChildren }): JSX.Element {
  return (
    <svg
      class="art"
      viewBox={square ? '0 0 100 100' : '0 0 100 140'}
      aria-hidden="true"
      stroke-linejoin="round"
      stroke-linecap="round"
    >
      {children}
    </svg>
  );
}

/** An image that fills a card, cropped if its proportions differ. */
export function Cover({ image }: { image: string }): JSX.Element {
  return <image href={image} width="100" height="140" preserveAspectRatio="xMidYMid slice" />;
}
