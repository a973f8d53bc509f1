import type { JSX } from 'preact';
import type { Channel, Mixer } from '../mixer.js';
import { Sheet } from './sheet.js';

interface SoundProps {
  mixer: Mixer;
  set: (mixer: Mixer) => void;
  close: () => void;
}

export function Sound({ mixer, set, close }: SoundProps): JSX.Element {
  return (
    <Sheet title="Sound" close={close}>
      <Fader name="Effects" channel={mixer.effects} set={(effects) => set({ ...mixer, effects })} />
      <Fader name="Music" channel={mixer.music} set={(music) => set({ ...mixer, music })} />
    </Sheet>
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
