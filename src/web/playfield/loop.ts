import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import type { Still } from '../../runtime/frames/frame.js';
import type { InputScript } from '../../runtime/frames/input.js';
import { applyChanges, type DisplayList } from '../../runtime/frames/picture.js';
import type { GameConnection } from '../connect.js';
import { isForTyping } from '../keys.js';
import { shellOf } from '../shell.js';
import { Signal } from '../signal.js';
import type { Controls } from './controls.js';
import { keysOfPads, listenToDevices } from './devices.js';
import { Pacer } from './pacer.js';
import { PadMenus } from './pad-menus.js';
import { Painter } from './painter.js';
import { Speaker } from './speaker.js';

/** What the page around a playfield wants of it now. */
export interface Wishes {
  paused: boolean;
  inMenu: boolean;
  music: number;
  effects: number;
}

export interface LoopOptions {
  connection: GameConnection<unknown>;
  canvas: HTMLCanvasElement;
  still: Still;
  controls: Controls;
  wishes(): Wishes;
}

/** Refusals that pass by themselves. */
const PASSING = ['offline', 'too-fast'];

/** Asks for ticks as time passes, one request at a time, and shows and sounds what comes back. */
export class Loop {
  /** Why the game stands still until the player presses something. */
  readonly halt = new Signal<Refusal | undefined>(undefined);
  readonly painter: Painter;
  readonly #options: LoopOptions;
  readonly #pacer: Pacer;
  readonly #speaker: Speaker;
  readonly #menus = new PadMenus();
  readonly #ending = new AbortController();
  /** The last frame, which the next is told by. */
  #picture: DisplayList | undefined;
  #running = false;
  #waiting = false;

  constructor(options: LoopOptions) {
    const { connection, canvas, still, controls, wishes } = options;
    const { signal } = this.#ending;
    this.#options = options;
    this.#pacer = new Pacer(still.rate);
    this.#speaker = new Speaker(connection.assetUrl);
    this.painter = new Painter(canvas, still.size, connection.assetUrl);
    this.painter.paint(still.picture);

    let { picture } = still;
    const unsubscribe = connection.subscribe((screen, cues) => {
      for (const cue of cues) this.#speaker.hear(cue, wishes().effects);
      if (!screen.still || screen.still.picture === picture) return;
      picture = screen.still.picture;
      controls.correct(screen.still.held);
      if (!this.#running) this.painter.paint(picture);
    });
    signal.addEventListener('abort', unsubscribe);
    listenToDevices(
      controls,
      { canvas, size: still.size, active: () => this.#mayRun, wake: () => this.#wake() },
      signal,
    );
    // A microtask later, so that keys which change together reach one tick.
    controls.onStir = () => queueMicrotask(() => this.#hurry());
    // A hidden tab gets no frames in which to notice that it is hidden.
    document.addEventListener('visibilitychange', () => this.#follow(), { signal });
    requestAnimationFrame(this.#onFrame);
  }

  end(): void {
    this.#ending.abort();
    this.#follow();
    this.#speaker.close();
  }

  get #mayRun(): boolean {
    const { connection, wishes } = this.#options;
    if (this.#ending.signal.aborted || document.hidden || this.halt.value || wishes().paused) return false;
    return !shellOf(connection).tool.value && !connection.screen?.windows.some(({ place }) => place !== 'panel');
  }

  readonly #onFrame = (now: number): void => {
    if (this.#ending.signal.aborted) return;
    requestAnimationFrame(this.#onFrame);
    const { controls, wishes } = this.#options;
    const held = keysOfPads(navigator.getGamepads?.() ?? []);
    controls.set('pads', this.#menus.share(held, !this.#mayRun || wishes().inMenu, now));
    this.#follow();
    const ticks = this.#running && !this.#waiting ? this.#pacer.take(now) : 0;
    if (ticks > 0) void this.#ask(controls.take(ticks));
    else this.#hurry();
  };

  /** Plays a key's tick at once, so that its picture is there for the display's next frame. */
  #hurry(): void {
    const { controls } = this.#options;
    if (!controls.stirred || !this.#running || this.#waiting || !this.#mayRun) return;
    const ticks = this.#pacer.borrow();
    if (ticks > 0) void this.#ask(controls.take(ticks));
  }

  /** Starts or stops the ticks and the music. A stop has the last second saved. */
  #follow(): void {
    const { connection, canvas, controls, wishes } = this.#options;
    const running = this.#mayRun;
    const { music, effects } = wishes();
    shellOf(connection).loudness = effects;
    this.#speaker.follow(connection.screen?.still?.music, running, music);
    if (running === this.#running) return;
    this.#running = running;
    this.#pacer.stop();
    this.#picture = undefined;
    if (running) {
      controls.restart();
      // Or Space would press the button that had opened the menu.
      if (!isForTyping(document.querySelector<HTMLElement>(':focus') ?? undefined))
        canvas.focus({ preventScroll: true });
    } else if (!this.halt.value) void connection.frame({ script: [] });
  }

  async #ask(script: InputScript): Promise<void> {
    const { connection, controls } = this.#options;
    const before = this.#picture;
    this.#waiting = true;
    const frame = await connection.frame({ script, ...(!before && { whole: true }) });
    this.#waiting = false;
    if (isRefusal(frame)) {
      this.#picture = undefined;
      controls.restart();
      if (!PASSING.includes(frame.refused)) this.halt.value = frame;
      return;
    }
    const picture = applyChanges(before ?? [], frame.changes);
    this.#picture = this.#running && this.#picture === before ? picture : undefined;
    if (!before || picture.length !== before.length || frame.changes.some(Array.isArray)) this.painter.paint(picture);
    this.#hurry();
  }

  #wake(): boolean {
    this.#speaker.unlock();
    if (!this.halt.value) return false;
    this.halt.value = undefined;
    return true;
  }
}
