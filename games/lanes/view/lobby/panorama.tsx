import type { ComponentChildren, JSX } from 'preact';
import { LANES } from '../../rules/view.js';
import { Scenery } from '../art/scenery.js';

/** A signboard in front of the three bridges. */
export function Panorama({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section class="panorama">
      {Array.from({ length: LANES }, (_, lane) => (
        <div key={lane} class="vista">
          <Scenery lane={lane} />
        </div>
      ))}
      <div class="panel">
        <h2>{title}</h2>
        {children}
      </div>
    </section>
  );
}
