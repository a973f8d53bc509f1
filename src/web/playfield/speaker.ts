import type { Cue } from '../../kernel/stage.js';
import { type Music, toneSchema } from '../../runtime/frames/sound.js';
import { limiterOf, sound } from './synth.js';
import { type Playback, playFile, playScore } from './tunes.js';

const MOST_TONES_AT_ONCE = 32;

/** A playfield's tones and music. Browsers allow no sound before the player's first key or click, so it waits for that. */
export class Speaker {
  readonly #urlOf: (asset: string) => string | undefined;
  #context: AudioContext | undefined;
  #limiter: AudioNode | undefined;
  #sounding = 0;
  #music: Music | undefined;
  /** What is playing, and the notes or the URL that it was made from. */
  #playing: { source: string; playback: Playback | undefined } | undefined;

  constructor(urlOf: (asset: string) => string | undefined) {
    this.#urlOf = urlOf;
  }

  /** Plays a cue if it is a tone. */
  hear(cue: Cue, loudness: number): void {
    const context = this.#context;
    const tone = cue.type === 'tone' ? toneSchema.safeParse(cue).data : undefined;
    if (!tone || context?.state !== 'running' || loudness === 0 || this.#sounding >= MOST_TONES_AT_ONCE) return;
    this.#sounding++;
    const volume = (tone.volume ?? 1) * loudness;
    const source = sound(this.#output(context), { ...tone, volume }, context.currentTime);
    source.addEventListener('ended', () => this.#sounding--);
  }

  /** Call it every frame, and when frames stop. */
  follow(music: Music | undefined, running: boolean, loudness: number): void {
    if (!this.#context && navigator.userActivation?.hasBeenActive !== false) this.#context = new AudioContext();
    if (!this.#context) return;
    if (music !== this.#music) this.#change(this.#output(this.#context), music);
    this.#playing?.playback?.follow(running && !music?.paused, (music?.volume ?? 1) * loudness);
  }

  /** Call it on a key or a click, which is the only moment at which some browsers let sound begin. */
  unlock(): void {
    this.#context ??= new AudioContext();
    if (this.#context.state === 'suspended') void this.#context.resume();
  }

  close(): void {
    this.#playing?.playback?.stop();
    void this.#context?.close();
  }

  #output(context: AudioContext): AudioNode {
    this.#limiter ??= limiterOf(context);
    return this.#limiter;
  }

  #change(output: AudioNode, music: Music | undefined): void {
    const tune = music?.tune;
    const source = (tune && ('asset' in tune ? this.#urlOf(tune.asset) : JSON.stringify(tune))) ?? '';
    this.#music = music;
    if (source === this.#playing?.source) return;
    this.#playing?.playback?.stop();
    const playback = tune && source ? ('asset' in tune ? playFile(source) : playScore(output, tune)) : undefined;
    this.#playing = { source, playback };
  }
}
