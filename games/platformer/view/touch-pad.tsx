import { keyName, type PlayfieldKeys } from 'modloom/web';
import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useEffect } from 'preact/hooks';
import { KEYS, type PlacedView } from '../rules/view.js';
import { Sprite } from './sprite.js';

type Keys = RefObject<PlayfieldKeys | null>;

/** Buttons for thumbs: the climber's three, and one for each key that a placed block listens for. */
export function TouchPad({ keys, placed }: { keys: Keys; placed: PlacedView[] }): JSX.Element {
  const bound = placed.flatMap(({ name, controls }) =>
    controls.flatMap(({ kind, value }) => (kind === 'key' && value ? [[String(value), name] as const] : [])),
  );
  return (
    <section class="touch-pad" aria-label="Touch controls" onContextMenu={(event) => event.preventDefault()}>
      <div class="thumb">
        <HeldButton keys={keys} code={KEYS.left[0]} label="Left">
          <Sprite name="left" />
        </HeldButton>
        <HeldButton keys={keys} code={KEYS.right[0]} label="Right">
          <Sprite name="right" />
        </HeldButton>
      </div>
      <div class="thumb jump">
        <HeldButton keys={keys} code={KEYS.jump[0]} label="Jump">
          <Sprite name="up" />
          Jump
        </HeldButton>
      </div>
      <div class="block-keys">
        {[...new Map(bound)].map(([code, name]) => (
          <HeldButton key={code} keys={keys} code={code}>
            {name} <kbd>{keyName(code)}</kbd>
          </HeldButton>
        ))}
      </div>
    </section>
  );
}

interface HeldButtonProps {
  keys: Keys;
  code: string | undefined;
  label?: string;
  children: ComponentChildren;
}

function HeldButton({ keys, code = '', label, children }: HeldButtonProps): JSX.Element {
  const release = (): void => keys.current?.release(code);
  useEffect(() => release, [code]);
  const press = (event: PointerEvent & { currentTarget: HTMLElement }): void => {
    event.currentTarget.setPointerCapture(event.pointerId);
    keys.current?.press(code);
  };
  return (
    <button
      type="button"
      class="button"
      tabIndex={-1}
      aria-label={label}
      onPointerDown={press}
      onLostPointerCapture={release}
    >
      {children}
    </button>
  );
}
