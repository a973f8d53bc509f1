import type { ComponentChildren, Ref, VNode } from 'preact';
import { useImperativeHandle, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Refusal } from '../../kernel/declarations.js';
import type { GameConnection } from '../connect.js';
import { useLatest } from '../hooks.js';
import { Controls } from './controls.js';
import { Loop, type Wishes } from './loop.js';

/** Works a playfield's keys from the page, as buttons on a touch screen do. */
export interface PlayfieldKeys {
  press(code: string): void;
  release(code: string): void;
}

export interface PlayfieldProps {
  connection: GameConnection<unknown>;
  /** Stops the ticks and the music, as for a menu of the page's own. */
  paused?: boolean;
  /** Has a gamepad work the page's buttons, as it does whenever the ticks stop: for a game's own pause or ending. */
  inMenu?: boolean;
  /** Each from 0 to 1. The default is 1. */
  volume?: { music?: number; effects?: number };
  /** Is given the keys to work. */
  keys?: Ref<PlayfieldKeys>;
  /** What a screen reader calls it. */
  label?: string;
  /** Positioned against the picture itself, which may be smaller than the element around it. */
  children?: ComponentChildren;
}

const ROOM = { position: 'relative', width: '100%', height: '100%' };
/** Out of the flow, so that its size follows the room's and never the other way round. */
const PICTURE = { position: 'absolute', inset: 0, margin: 'auto', width: 'max-content', height: 'max-content' };
const CANVAS = { display: 'block', touchAction: 'none', outline: 'none' };
const HALT = {
  position: 'absolute',
  inset: 0,
  display: 'grid',
  placeContent: 'center',
  padding: '1em',
  textAlign: 'center',
  color: '#fff',
  background: '#000b',
  pointerEvents: 'none',
};

/** Runs a real-time game, and shows it as large as fits the element around it, which must have a height. */
export function Playfield(props: PlayfieldProps): VNode {
  const { connection, paused = false, inMenu = false, volume, keys, label = 'The game', children } = props;
  const room = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [controls] = useState(() => new Controls());
  const [halt, setHalt] = useState<Refusal | undefined>(undefined);
  const [wishes] = useState<Wishes>({ paused, inMenu, music: 1, effects: 1 });
  Object.assign(wishes, { paused, inMenu, music: level(volume?.music), effects: level(volume?.effects) });
  const ready = useLatest(
    connection,
    () => connection.screen?.still !== undefined,
    (changed) => connection.subscribe(changed),
  );

  useImperativeHandle(
    keys ?? null,
    () => ({ press: (code) => controls.press('page', code), release: (code) => controls.release('page', code) }),
    [controls],
  );
  useLayoutEffect(() => {
    const still = connection.screen?.still;
    if (!still || !canvas.current || !room.current) return undefined;
    const loop = new Loop({ connection, canvas: canvas.current, still, controls, wishes: () => wishes });
    const resizing = new ResizeObserver(([entry]) => entry && loop.painter.fit(entry.contentRect));
    resizing.observe(room.current);
    loop.halt.changes.add(() => setHalt(loop.halt.value));
    return () => {
      resizing.disconnect();
      loop.end();
    };
  }, [connection, ready]);

  return (
    <div ref={room} style={ROOM}>
      <div style={PICTURE}>
        <canvas ref={canvas} style={CANVAS} tabIndex={0} aria-label={label} />
        {children}
      </div>
      {halt && (
        <div style={HALT} role="status">
          <p>{halt.message}</p>
          <p>Click or press a key to {halt.refused === 'other-tab' ? 'play here' : 'try again'}.</p>
        </div>
      )}
    </div>
  );
}

function level(volume = 1): number {
  return Math.min(1, Math.max(0, volume || 0));
}
