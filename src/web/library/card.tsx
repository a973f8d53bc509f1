import type { VNode } from 'preact';
import type { Hit, Wish } from '../../runtime/library.js';
import { Icon } from '../frame/icons.js';
import { useSignal } from '../hooks.js';
import { ModIcon } from '../menu/list.js';
import type { LibraryProps } from './errands.js';
import { sizeOf } from './wording.js';

/** A mod on offer. It keeps one button through install and update, so that the focus stays where it is. */
export function Card({ hit, library, errands }: LibraryProps & { hit: Hit }): VNode {
  const { id, name, version, authors, description, source, bytes, permissions, contentWarning } = hit;
  const own = library.installed.find((mod) => mod.id === id || (mod.package && `npm:${mod.package}` === id));
  const mod = own?.id ?? id;
  const waiting = useSignal(errands.wishes).some((wish) => 'mods' in wish && wish.mods?.includes(mod));
  const settled = Boolean(own ?? hit.installed) && !own?.update;
  const wish: Wish = { type: own ? 'update' : 'install', mods: [mod] };
  const verb = own ? 'Update' : 'Install';
  return (
    <li class="card">
      {/* A mod's picture may show what its warning is about. */}
      <ModIcon listing={{ id, name, icon: contentWarning ? undefined : hit.preview }} />
      <div class="card-body">
        <div>
          <h3 class="clamp">{name}</h3>
          <p class="small muted clip">
            {version}
            {authors.length > 0 && ` · by ${authors.join(', ')}`}
          </p>
        </div>
        {description && <p class="clamp">{description.slice(0, 500)}</p>}
        {contentWarning && <p class="small warning clamp">Content warning: {contentWarning}</p>}
        {permissions.length > 0 && <p class="small warning clamp">Asks for permission: {permissions.join(', ')}</p>}
        <div class="entry card-foot">
          <p class="small muted clip grow">
            {bytes !== undefined && `${sizeOf(bytes)} · `}
            {source}
          </p>
          <button
            type="button"
            class={settled ? 'button settled' : 'button accent'}
            aria-label={settled ? `${name} is installed` : `${verb} ${name}`}
            aria-disabled={settled || waiting}
            onClick={settled ? undefined : () => errands.wish(wish)}
          >
            {settled && <Icon name="info" />}
            {settled ? 'Installed' : verb}
          </button>
        </div>
      </div>
    </li>
  );
}
