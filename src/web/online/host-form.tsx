import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Refusal, refuse } from '../../kernel/declarations.js';
import { expectation, fit, type SettingView } from '../../kernel/setting-kinds.js';
import type { SettingValue } from '../../kernel/world.js';
import type { Offer } from '../../online/wire.js';
import { Toggle } from '../controls/choices.js';
import { Control } from '../menu/settings.js';
import { Desk, useErrand } from './desk.js';

type Settings = Record<string, SettingValue>;

interface HostFormProps {
  offer: Offer;
  create(match: { mods: string[]; settings: Settings; builtIn: boolean }): Promise<Refusal | undefined>;
}

/** The host picks mods and fills in their settings. */
export function HostForm({ offer, create }: HostFormProps): VNode {
  const [picked, setPicked] = useState(() => offer.mods.flatMap(({ id, usual }) => (usual ? id : [])));
  const [values, setValues] = useState<Settings>({});
  const { busy, refusal, run } = useErrand();

  async function pick(id: string, on: boolean): Promise<undefined> {
    setPicked((before) => (on ? [...before, id] : before.filter((other) => other !== id)));
  }
  async function choose(setting: SettingView, given: SettingValue): Promise<Refusal | undefined> {
    const value = fit(setting, given);
    if (value === undefined) return refuse(`${setting.label} takes ${expectation(setting)}.`, 'bad-value');
    setValues((before) => ({ ...before, [setting.key]: value }));
    return undefined;
  }
  function host(builtIn: boolean): void {
    const forms = offer.mods.flatMap(({ id, settings }) => (picked.includes(id) ? settings : []));
    const settings = Object.fromEntries(forms.map(({ key, value }) => [key, values[key] ?? value]));
    void run(() => create({ mods: picked, settings, builtIn }));
  }

  return (
    <Desk title="Host a match" refusal={refusal}>
      <p class="muted">
        {offer.mods.length > 0 ? 'Everyone plays with the mods that you pick.' : 'This server offers no mods.'}
      </p>
      {offer.mods.length + offer.refused.length > 0 && (
        <ul class="rows">
          {offer.mods.map(({ id, name, description, settings }) => (
            <li key={id}>
              <Toggle
                role="switch"
                label={name}
                description={description}
                value={picked.includes(id)}
                send={(on) => pick(id, on)}
              />
              {picked.includes(id) &&
                settings.map((setting) => (
                  <div key={setting.key} class="setting">
                    <Control
                      setting={{ ...setting, value: values[setting.key] ?? setting.value }}
                      send={(value) => choose(setting, value)}
                    />
                  </div>
                ))}
            </li>
          ))}
          {offer.refused.map(({ id, name, reason }) => (
            <li key={id}>
              <p class="muted prose">{name}</p>
              <p class="small warning prose">{reason}</p>
            </li>
          ))}
        </ul>
      )}
      <div class="row">
        <button type="button" class="button accent" aria-disabled={busy} onClick={() => host(false)}>
          Create match
        </button>
        <button type="button" class="button" aria-disabled={busy} onClick={() => host(true)}>
          Try it against the computer
        </button>
      </div>
    </Desk>
  );
}
