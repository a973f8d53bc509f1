import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { ModsConnection } from '../../runtime/menu.js';
import { Island } from '../frame/island.js';
import { useMenu } from '../hooks.js';
import { nameOf } from '../menu/findings.js';
import { Tree } from './tree.js';

interface PanelsProps {
  connection: ModsConnection;
  /** Keeps the panels as they are, while the page is animating its way to a state that they would give away. */
  held?: boolean | undefined;
}

/** Mods' panels, in a column as wide as its place. It draws nothing while there are none. */
export function ModPanels({ connection, held = false }: PanelsProps): VNode | null {
  const latest = useMenu(connection);
  const shown = useRef(latest);
  if (!held) shown.current = latest;
  const menu = shown.current;
  const panels = menu?.windows.flatMap((window) => (window.place === 'panel' ? [window] : [])) ?? [];
  if (!menu || panels.length === 0) return null;
  return (
    <Island>
      <div class="panels" aria-busy={held}>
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
