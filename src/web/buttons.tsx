import type { VNode } from 'preact';
import { counted } from '../kernel/counted.js';
import type { ModsConnection } from '../runtime/menu.js';
import { Icon } from './frame/icons.js';
import { Island } from './frame/island.js';
import { useMenu } from './hooks.js';
import { problemsOf } from './menu/findings.js';
import { shellOf } from './shell.js';

/** Buttons that open the mod menu and the console of a `ModLayer`, with a count of the errors that wait there. */
export function ModButtons({ connection }: { connection: ModsConnection }): VNode {
  const shell = shellOf(connection);
  const menu = useMenu(connection);
  const errors = menu ? problemsOf(menu).filter(({ severity }) => severity === 'error').length : 0;
  return (
    <Island>
      <div class="tool-buttons">
        <button
          type="button"
          class="button"
          title={errors ? `Mods (F1): ${counted(errors, 'problem')}` : 'Mods (F1)'}
          aria-haspopup="dialog"
          aria-keyshortcuts="F1"
          onClick={() => shell.toggle('menu')}
        >
          <Icon name="mods" />
          Mods
          {errors > 0 && (
            <span class="count alarming" aria-hidden="true">
              {errors}
            </span>
          )}
        </button>
        <button
          type="button"
          class="button"
          title="Console (`)"
          aria-haspopup="dialog"
          aria-keyshortcuts="`"
          onClick={() => shell.toggle('console')}
        >
          <Icon name="console" />
          Console
        </button>
      </div>
    </Island>
  );
}
