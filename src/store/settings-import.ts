import type { SettingView } from '../kernel/setting-kinds.js';
import { byUniqueName, type ForeignSetting } from '../loader/formats/setting-sheet.js';
import { layOutSettings, literal } from './settings-layout.js';
import { NOTE, type Piece, readSettingsText } from './settings-text.js';

export interface Imported {
  /** The settings file, with the settings in it. */
  text: string;
  settings: (ForeignSetting & { outcome: 'imported' | 'kept' })[];
}

/**
 * Puts another loader's settings into the text of a mod's settings file. Every other line stays, and so does a
 * different value that the player has chosen, unless they `overwrite` it.
 */
export function importSettings(mod: string, text: string, foreign: ForeignSetting[], overwrite = false): Imported {
  const pieces: Piece[] = readSettingsText(text).pieces;
  const added: SettingView[] = [];
  const settings = [...byUniqueName(foreign)].map(([name, setting]): Imported['settings'][number] => {
    const { kind, category, comment, value } = setting;
    const at = pieces.findLastIndex(
      (piece) => piece.kind === 'entry' && piece.name.toLowerCase() === name.toLowerCase(),
    );
    const entry = pieces[at];
    if (entry?.kind !== 'entry') {
      added.push({
        kind,
        key: `${mod}:${name}`,
        mod,
        name,
        label: name,
        description: comment,
        category,
        default: value,
        value,
      });
    } else if (entry.chosen && entry.value !== value && !overwrite) return { ...setting, name, outcome: 'kept' };
    else {
      // With its note of the default, a value that equals the default would count as never chosen.
      const notes = entry.lines.filter((line) => line.startsWith(NOTE) && !line.startsWith(`${NOTE} Default:`));
      const key = entry.lines
        .find((line) => !line.startsWith(NOTE))
        ?.split(/[=:]/)[0]
        ?.trimEnd();
      pieces[at] = { ...entry, lines: [...notes, `${key} = ${literal(value)}${entry.remark}`] };
    }
    return { ...setting, name, outcome: 'imported' };
  });
  return { text: layOutSettings(mod, pieces, added, new Map(added.map(({ name, value }) => [name, value]))), settings };
}
