import { belongsToControl, TOOL_KEYS } from '../keys.js';
import type { Controls } from './controls.js';

const MOUSE_BUTTONS = ['MouseLeft', 'MouseMiddle', 'MouseRight'];
/** In the order of the standard gamepad, without the two sticks' own buttons. */
const PAD_BUTTONS = 'A B X Y L R L2 R2 Select Start - - Up Down Left Right'.split(' ');
const STICK_THRESHOLD = 0.5;
const SCROLLING_KEYS = /^(Arrow|Page|Space$|Home$|End$)/;

export interface Surface {
  canvas: HTMLCanvasElement;
  size: { width: number; height: number };
  /** Whether the game is taking input. */
  active(): boolean;
  /** The player has pressed something. Returns true when that served to wake the game, and is spent. */
  wake(): boolean;
}

/** Tells `controls` of the keyboard and the pointer until `signal` aborts. */
export function listenToDevices(controls: Controls, surface: Surface, signal: AbortSignal): void {
  const { canvas, size } = surface;
  const options = { signal, passive: false };
  const point = ({ clientX, clientY }: MouseEvent): void => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const within = (part: number, whole: number): number => Math.min(whole - 1, Math.max(0, Math.floor(part * whole)));
    controls.point(within((clientX - left) / width, size.width), within((clientY - top) / height, size.height));
  };
  const keyDown = (event: KeyboardEvent): void => {
    const { code, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey || TOOL_KEYS.has(code) || belongsToControl(event)) return;
    if (surface.wake() || !surface.active()) return;
    if (SCROLLING_KEYS.test(code)) event.preventDefault();
    controls.press('keyboard', code);
  };
  const pointerDown = (event: PointerEvent): void => {
    if (surface.wake()) return;
    canvas.setPointerCapture(event.pointerId);
    point(event);
    controls.press('pointer', MOUSE_BUTTONS[event.button] ?? '');
  };
  const wheel = (event: WheelEvent): void => {
    if (event.deltaY === 0 || event.ctrlKey) return;
    controls.set('wheel', [event.deltaY < 0 ? 'WheelUp' : 'WheelDown']);
    controls.set('wheel', []);
  };
  window.addEventListener('keydown', keyDown, options);
  window.addEventListener('keyup', ({ code }) => controls.release('keyboard', code), options);
  // The release of a key that is let go elsewhere is never heard.
  window.addEventListener('blur', () => controls.releaseAll(), options);
  canvas.addEventListener('pointerdown', pointerDown, options);
  canvas.addEventListener('pointermove', point, options);
  canvas.addEventListener('lostpointercapture', () => controls.set('pointer', []), options);
  canvas.addEventListener('wheel', wheel, { signal, passive: true });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), options);
}

/** What is held on any of these gamepads, as keys. */
export function keysOfPads(pads: readonly (Pick<Gamepad, 'buttons' | 'axes'> | null)[]): string[] {
  return pads.flatMap((pad) => {
    if (!pad) return [];
    const [x = 0, y = 0] = pad.axes;
    const stick = Object.entries({ Left: -x, Right: x, Up: -y, Down: y }).filter(([, tilt]) => tilt > STICK_THRESHOLD);
    const buttons = PAD_BUTTONS.filter((name, index) => name !== '-' && pad.buttons[index]?.pressed);
    return [...buttons, ...stick.map(([name]) => name)].map((name) => `Pad${name}`);
  });
}
