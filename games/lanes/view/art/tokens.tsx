import type { JSX } from 'preact';

export function Logo(): JSX.Element {
  return (
    <svg class="drawing token" viewBox="0 0 40 40" aria-hidden="true">
      <circle class="gold" cx="20" cy="16" r="12" />
      <path fill="#dea182" d="M2 22Q20 12 38 22V36H35a4 7 0 0 0-8 0H25a5 10 0 0 0-10 0H13a4 7 0 0 0-8 0H2Z" />
    </svg>
  );
}

export function Coin(): JSX.Element {
  return (
    <svg class="drawing token" viewBox="0 0 40 40" aria-hidden="true">
      <circle class="gold" cx="20" cy="20" r="16" />
      <path class="white" d="M20 11l7 9l-7 9l-7-9z" />
    </svg>
  );
}

export function Flask({ colour }: { colour: string }): JSX.Element {
  return (
    <svg class="drawing token" viewBox="0 0 40 40" aria-hidden="true" style={{ '--element': colour }}>
      <path class="white" d="M16 7v8a12 12 0 1 0 8 0V7z" />
      <path class="coat" d="M8.5 23q6-3 11.5 0t11.5 0a12 12 0 1 1-23 0z" />
      <path class="gold" d="M14 3h12v5H14z" />
    </svg>
  );
}

/** A bonus card's seal, whose rim fills as its pieces are gathered. `share` is from 0 to 1. */
export function Seal({ share = 1 }: { share?: number }): JSX.Element {
  return (
    <svg class="drawing token" viewBox="0 0 40 40" aria-hidden="true">
      <circle class="white" cx="20" cy="20" r="18" />
      <circle class="rim" cx="20" cy="20" r="14.5" pathLength="1" stroke-dasharray={`${share} 1`} />
      <path class={share < 1 ? 'white' : 'gold'} d="M20 11l3 6l6 3l-6 3l-3 6l-3-6l-6-3l6-3z" />
    </svg>
  );
}

export function Wrapper({ colour }: { colour: string }): JSX.Element {
  const crimp = 'l5 4l5-4'.repeat(7);
  return (
    <svg class="drawing wrapper" viewBox="0 0 80 110" aria-hidden="true" style={{ '--element': colour }}>
      <path class="coat" d={`M5 4${crimp}V106${'l-5-4l-5 4'.repeat(7)}z`} />
      <path class="deep" d="M5 16h70v7H5zM5 87h70v7H5z" />
      <circle class="pale" cx="40" cy="55" r="23" />
      <path class="gold" d="M40 37l5 13l13 5l-13 5l-5 13l-5-13l-13-5l13-5z" />
    </svg>
  );
}
