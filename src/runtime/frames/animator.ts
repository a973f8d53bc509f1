import { assertShowable } from '../../kernel/data.js';
import type { Kernel } from '../../kernel/kernel.js';
import { draw } from '../../kernel/random.js';
import { check } from '../../kernel/schema.js';
import { firstDifference } from '../difference.js';
import type { Game, Run } from '../game.js';
import type { Frame, FrameRequest, Glance, Still } from './frame.js';
import { type InputScript, playScript } from './input.js';
import { changesFrom, type DisplayList } from './picture.js';
import { ReadOnly } from './read-only.js';
import { Recorder } from './recorder.js';
import { type Music, musicSchema } from './sound.js';

const GLANCES_A_SECOND = 5;
/** Timing a call into a mod costs more than most such calls, so one tick in this many stands for them all. */
const TIMED_EVERY = 31;

const readOnly = new ReadOnly(
  (key) => `Drawing cannot change the run, but "${key}" was written to. Change the state and storage in a tick.`,
);

/** Ticks and draws one run of a real-time game. */
export class Animator {
  readonly #game: Game & Required<Pick<Game, 'frames'>>;
  readonly #kernel: Kernel;
  readonly #run: Run;
  readonly #progress: (() => void) | undefined;
  readonly #recorder: Recorder;
  readonly #rate: number;
  /** Chance for drawing, which leaves the run's own streams alone. */
  readonly #streams = { seed: '', draws: {} };
  #ticks = 0;
  #glanced = 0;
  /** The picture of the last frame. */
  #shown: DisplayList = [];

  constructor(game: Game & Required<Pick<Game, 'frames'>>, kernel: Kernel, run: Run, progress?: () => void) {
    const { rate = 60, size } = game.frames;
    if (!(rate >= 1 && rate <= 240)) throw new RangeError(`A game takes 1 to 240 ticks a second, not ${rate}.`);
    this.#game = game;
    this.#kernel = kernel;
    this.#run = run;
    this.#progress = progress;
    this.#recorder = new Recorder(size, kernel.stage.blame);
    this.#rate = rate;
  }

  play(script: InputScript): void {
    const { world, blame } = this.#kernel.stage;
    world.controls ??= { held: [], x: 0, y: 0 };
    playScript(script, world.controls, (input) => {
      this.#progress?.();
      this.#ticks++;
      this.#kernel.parts.messages.nextMove();
      blame.sampling(this.#weight, () => this.#game.frames.tick(this.#run, input));
    });
  }

  frame({ script, whole }: FrameRequest): Omit<Frame, 'cues'> {
    const { stage } = this.#kernel;
    const { pins } = stage;
    this.play(script);
    const picture = stage.blame.sampling(this.#weight, () => this.#draw());
    const changes = changesFrom(whole ? [] : this.#shown, picture);
    this.#shown = picture;
    const stirred = stage.pins > pins || script.some((part) => typeof part === 'string');
    if (!stirred && this.#ticks - this.#glanced < this.#rate / GLANCES_A_SECOND) return { changes };
    this.#glanced = this.#ticks;
    return { changes, glance: this.#glance() };
  }

  /** Draws, and also finds a change made through a part of the state that a mod had kept from a tick. */
  still(): Still {
    const { stage } = this.#kernel;
    const before = JSON.stringify(stage.world);
    const picture = this.#draw();
    if (JSON.stringify(stage.world) !== before) {
      const path = firstDifference(JSON.parse(before), JSON.parse(JSON.stringify(stage.world)))?.join('.');
      throw new Error(`Drawing cannot change the run, but it changed ${path?.replace(/^game\b/, 'state')}.`);
    }
    const { width, height } = this.#game.frames.size;
    const music = this.#kernel.preview(() => this.#music());
    return { rate: this.#rate, size: { width, height }, picture, held: [...(stage.world.controls?.held ?? [])], music };
  }

  get #weight(): number {
    return this.#ticks % TIMED_EVERY === 0 ? TIMED_EVERY : 0;
  }

  #draw(): DisplayList {
    const kernel = this.#kernel;
    const record = (): DisplayList => this.#recorder.record((canvas) => this.#game.frames.draw(this.#run, canvas));
    return readOnly.lend(kernel.stage.world, (world) => kernel.previewIn(world, record, () => draw(this.#streams, '')));
  }

  #glance(): Glance {
    return this.#kernel.preview(() => {
      const view = this.#game.view(this.#run);
      assertShowable(view, 'view');
      const windows = this.#kernel.parts.windows.views();
      return { view, outcome: this.#game.outcome?.(this.#run), windows, music: this.#music() };
    });
  }

  #music(): Music | undefined {
    const given = this.#game.frames.music?.(this.#run);
    if (given === undefined) return undefined;
    const music = check(musicSchema, given);
    if (music.fault !== undefined) throw new TypeError(`The music cannot be played: ${music.fault}.`);
    return music.value;
  }
}
