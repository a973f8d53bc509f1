import type { VNode } from 'preact';
import type { SettingKind, SettingView } from '../../kernel/setting-kinds.js';
import type { SettingValue } from '../../kernel/world.js';
import type { ModsConnection } from '../../runtime/menu.js';
import { ColourPicker, Select, Toggle } from '../controls/choices.js';
import type { Send } from '../controls/draft.js';
import { KeyCapture } from '../controls/key.js';
import { NumberField, Slider } from '../controls/numbers.js';
import { TextField } from '../controls/text.js';
import { IconButton } from '../frame/icons.js';
import { shellOf } from '../shell.js';

/** One mod's settings under their categories, in the order that it declared them. */
export function Settings({ connection, settings }: { connection: ModsConnection; settings: SettingView[] }): VNode {
  const categories = [...new Set(settings.map(({ category }) => category))];
  return (
    <>
      {categories.map((category) => (
        <div key={category}>
          <h4>{category === 'General' && categories.length === 1 ? 'Settings' : category}</h4>
          <div class="rows">
            {settings
              .filter((setting) => setting.category === category)
              .map((setting) => (
                <div key={setting.key} class="setting">
                  <Control setting={setting} send={(value) => connection.setSetting(setting.key, value)} />
                  <IconButton
                    icon="reset"
                    label={`Reset ${setting.label}`}
                    idle={setting.value === setting.default}
                    onClick={() => shellOf(connection).report(connection.setSetting(setting.key, null))}
                  />
                </div>
              ))}
          </div>
        </div>
      ))}
    </>
  );
}

export type Adjustable = SettingKind & Pick<SettingView, 'label' | 'description' | 'value'>;

/** The control that suits a setting's kind. */
export function Control({ setting, send }: { setting: Adjustable; send: Send<SettingValue> }): VNode {
  const { label, description, value } = setting;
  const basics = { label, description, send };
  switch (setting.kind) {
    case 'toggle':
      return <Toggle {...basics} role="switch" value={Boolean(value)} />;
    case 'slider':
    case 'number': {
      const Input = setting.kind === 'slider' ? Slider : NumberField;
      return <Input {...basics} min={setting.min} max={setting.max} step={setting.step} value={Number(value)} />;
    }
    case 'text':
      return <TextField {...basics} maxLength={setting.maxLength} value={String(value)} />;
    case 'choice':
      return <Select {...basics} options={setting.options} value={String(value)} />;
    case 'key':
      return <KeyCapture {...basics} value={String(value)} />;
    case 'colour':
      return <ColourPicker {...basics} value={String(value)} />;
  }
}
