import type { JSX } from 'preact';
import { focusPlayfield } from './focus.js';
import type { Channel, Mixer } from './mixer.js';

export const SOUND_DESK = 'sound-desk';

/** The volumes. It is no dialog: the game goes on under it, so that the player hears what a slider does. */
export function SoundDesk({ mixer, set }: { mixer: Mixer; set: (mixer: Mixer) => void }): JSX.Element {
  return (
    <section
      id={SOUND_DESK}
      class="sound-desk slab"
      popover="auto"
      aria-label="Sound"
      onKeyDown={(event) => event.stopPropagation()}
      onToggle={({ currentTarget, newState }) =>
        newState === 'open' ? currentTarget.querySelector('input')?.focus() : focusPlayfield()
      }
    >
      <Fader name="Effects" channel={mixer.effects} set={(effects) => set({ ...mixer, effects })} />
      <Fader name="Music" channel={mixer.music} set={(music) => set({ ...mixer, music })} />
    </section>
  );
}

function Fader({ name, channel, set }: { name: string; channel: Channel; set: (to: Channel) => void }): JSX.Element {
  const { volume, muted } = channel;
  return (
    <div class="fader">
      <label for={name}>{name}</label>
      <input
        id={name}
        type="range"
        step={5}
        value={Math.round(volume * 100)}
        onInput={({ currentTarget }) => set({ volume: currentTarget.valueAsNumber / 100, muted: false })}
      />
      <button
        type="button"
        class="button"
        aria-label={`Mute ${name.toLowerCase()}`}
        aria-pressed={muted}
        onClick={() => set({ volume, muted: !muted })}
      >
        Mute
      </button>
    </div>
  );
}
