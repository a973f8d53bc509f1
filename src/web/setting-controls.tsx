import type { VNode } from 'preact';
import type { Refusal } from '../kernel/declarations.js';
import type { SettingValue } from '../kernel/world.js';
import { Island } from './frame/island.js';
import { type Adjustable, Control } from './menu/settings.js';

interface SettingControlsProps {
  settings: readonly (Adjustable & { name: string })[];
  /** A refusal is shown under the control, which goes back to its value. */
  set(name: string, value: SettingValue): Promise<Refusal | undefined>;
}

/** The mod menu's keys, sliders, toggles and other controls, for values that the game itself keeps. */
export function SettingControls({ settings, set }: SettingControlsProps): VNode {
  return (
    <Island>
      <div class="column">
        {settings.map((setting) => (
          <Control key={setting.name} setting={setting} send={(value) => set(setting.name, value)} />
        ))}
      </div>
    </Island>
  );
}
