import type { AdventureMod } from '../rules/run.js';
import { type AdventureState, newState } from '../rules/state.js';
import { type Callback, callbackOf, replyOf } from './values.js';

/** One script's time in a run. A script acts as it loads, but the game can be changed only in play, so that waits. */
export class Stay {
  #playing = false;
  #draft: AdventureState | undefined;
  readonly #waiting: (() => void)[] = [];

  constructor(readonly mod: AdventureMod) {
    const begin = (): void => {
      this.#playing = true;
      for (const action of this.#waiting.splice(0)) action();
    };
    mod.on('gameStarted', begin);
    mod.on('gameLoaded', begin);
    mod.on('modsChanged', begin);
    mod.on('rewrite', begin);
  }

  get playing(): boolean {
    return this.#playing;
  }

  /** Until play begins, a copy: of the run that the script has been loaded into, or else of a new one. */
  get state(): AdventureState {
    if (this.#playing) return this.mod.state;
    try {
      this.#draft ??= JSON.parse(JSON.stringify(this.mod.state)) as AdventureState;
    } catch {
      this.#draft = { ...newState('Traveller'), currentRoom: this.mod.content.rooms.all()[0]?.id ?? '' };
    }
    return this.#draft;
  }

  /** Does something now, or as soon as play begins. */
  inPlay(action: () => void): void {
    if (this.#playing) action();
    else this.#waiting.push(action);
  }

  /** A script's function, to be called from a hook. Some hooks run before the game has said that it has started. */
  handler(given: unknown, taker: string): Callback {
    const callback = callbackOf(given, taker);
    return (...args) => {
      this.#playing = true;
      return callback(...args);
    };
  }

  show(output: unknown): void {
    const { success, message } = replyOf(output);
    if (message) this.inPlay(() => this.mod.game.say(message, success ? 'story' : 'bad'));
  }
}
