import type { VNode } from 'preact';
import type { ModsConnection } from '../../runtime/menu.js';
import { Island } from '../frame/island.js';
import { useMenu } from '../hooks.js';
import { nameOf } from '../menu/findings.js';
import { Tree } from './tree.js';

/** Mods' panels, in a column as wide as its place. It draws nothing while there are none. */
export function ModPanels({ connection }: { connection: ModsConnection }): VNode | null {
  const menu = useMenu(connection);
  const panels = menu?.windows.flatMap((window) => (window.place === 'panel' ? [window] : [])) ?? [];
  if (!menu || panels.length === 0) return null;
  return (
    <Island>
      <div class="panels">
        {panels.map(({ id, mod, title, tree }) => (
          <details key={id} class="panel" aria-label={title} open>
            <summary title={`From ${nameOf(menu, mod)}`}>
              <span class="clamp">{title || nameOf(menu, mod)}</span>
            </summary>
            <div class="tree">
              <Tree connection={connection} window={id} node={tree} />
            </div>
          </details>
        ))}
      </div>
    </Island>
  );
}
