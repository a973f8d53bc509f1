import type { Ref, VNode } from 'preact';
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
  /** Each from 0 to 1. The default is 1. */
  volume?: { music?: number; effects?: number };
  /** Is given the keys to work. */
  keys?: Ref<PlayfieldKeys>;
  /** What a screen reader calls it. */
  label?: string;
}

const ROOM = { position: 'relative', width: '100%', height: '100%', overflow: 'hidden' };
/** Out of the flow, so that its size follows the room's and never the other way round. */
const CANVAS = { position: 'absolute', inset: 0, margin: 'auto', touchAction: 'none', outline: 'none' };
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
export function Playfield({ connection, paused = false, volume, keys, label = 'The game' }: PlayfieldProps): VNode {
  const room = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [controls] = useState(() => new Controls());
  const [halt, setHalt] = useState<Refusal | undefined>(undefined);
  const [wishes] = useState<Wishes>({ paused, music: 1, effects: 1 });
  Object.assign(wishes, { paused, music: level(volume?.music), effects: level(volume?.effects) });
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
      <canvas ref={canvas} style={CANVAS} tabIndex={0} aria-label={label} />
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
