import { render } from 'preact';
import type { ModsConnection } from '../runtime/menu.js';
import { ModButtons } from './buttons.js';
import { Island, unstyled } from './frame/island.js';
import { ModLayer } from './layer.js';
import { ModPanels } from './windows/panels.js';

/**
 * Adds everything to a page that does not use Preact, and returns a function that takes it away again. The buttons and
 * mods' panels go at the end of `element`, or without one float in the top right corner.
 */
export function mountMods(connection: ModsConnection, element?: Element): () => void {
  const container = (element ?? document.body).appendChild(document.createElement('modloom-ui'));
  container.style.cssText = unstyled('display: contents');
  render(
    <>
      <Island>
        <aside class={element ? 'dock' : 'dock floating'} aria-label="Mods">
          <ModButtons connection={connection} />
          <ModPanels connection={connection} />
        </aside>
      </Island>
      <ModLayer connection={connection} />
    </>,
    container,
  );
  return () => {
    render(null, container);
    container.remove();
  };
}
