import type { ModsConnection } from '../../runtime/menu.js';
import { libraryOf } from './errands.js';
import { MOD_ENDINGS } from './files.js';

/**
 * Opens the browser's file picker, and installs what the player chooses as if it had been dropped on the page. Call it
 * from a click or a key. It is false where mods cannot be installed.
 */
export function chooseMods(connection: ModsConnection): boolean {
  const errands = libraryOf(connection)?.errands;
  if (!errands) return false;
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    accept: MOD_ENDINGS.join(),
  });
  input.addEventListener('change', () => void errands.installFiles([...(input.files ?? [])]));
  input.click();
  return true;
}
