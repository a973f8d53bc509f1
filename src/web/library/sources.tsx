import type { VNode } from 'preact';
import { counted } from '../../kernel/counted.js';
import { IconButton } from '../frame/icons.js';
import { shellOf } from '../shell.js';
import type { LibraryProps } from './errands.js';
import { LineForm } from './inputs.js';

export function Sources({ connection, library, ask }: LibraryProps): VNode {
  return (
    <section class="column" aria-label="Sources">
      <LineForm
        label="Source address"
        placeholder="A source’s web address, or npm"
        action="Add source"
        send={(address) => ask('addSource', address)}
      />
      {library.sources.length > 0 && (
        <ul class="rows">
          {library.sources.map(({ address, name, count, problem }) => (
            <li key={address} class="entry">
              <div class="grow">
                <p class="bold clip">{name}</p>
                {address !== name && <p class="small muted clamp">{address}</p>}
              </div>
              {problem?.severity === 'error' && <span class="chip small danger">Cannot be read</span>}
              {count !== undefined && <span class="chip small">{counted(count, 'mod')}</span>}
              <IconButton
                icon="remove"
                label={`Remove source ${name}`}
                onClick={() => shellOf(connection).report(ask('removeSource', address))}
              />
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
