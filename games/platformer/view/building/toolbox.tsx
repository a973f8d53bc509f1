import { type GameConnection, SettingControls } from 'modloom/web';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { PlacedView, View } from '../../rules/view.js';
import type { Site } from './site.js';

interface ToolboxProps {
  game: GameConnection<View>;
  site: Site;
  view: View;
}

/** The blocks that can be put down, and the controls of those that have been. */
export function Toolbox({ game, site, view }: ToolboxProps): JSX.Element {
  const { placeables, placed } = view;
  const leave = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.stopPropagation();
    site.toggle();
  };
  return (
    <section class="toolbox slab" aria-label="Build" onKeyDown={leave}>
      <div class="sheet-head">
        <h2>Build</h2>
        <button type="button" class="button" onClick={site.toggle}>
          Done
        </button>
      </div>
      {placeables.length === 0 && <p>There is nothing to build with. Switch on a mod that adds a block, under Mods.</p>}
      <ul class="stack" aria-label="Blocks to place">
        {placeables.map(({ id, name, left, icon, fill }) => (
          <li key={id}>
            <button type="button" class="button" aria-pressed={id === site.kind?.id} onClick={() => site.choose(id)}>
              <Swatch url={icon === null ? undefined : game.assetUrl(icon)} fill={fill} />
              {name} <small>{left} left</small>
            </button>
          </li>
        ))}
      </ul>
      {site.kind?.text && <p class="muted">{site.kind.text}</p>}
      <p class="news" role="status" data-refused={site.news?.refused}>
        {site.news?.text}
      </p>
      {placed.length > 0 && <h3>Placed</h3>}
      <ul class="stack" aria-label="Placed blocks">
        {placed.map((block, index) => (
          <li key={block.id}>
            <button
              type="button"
              class="button"
              aria-expanded={block === site.selected}
              onClick={() => site.select(block.id)}
            >
              {index + 1}. {block.name} <small>room {block.room}</small>
            </button>
            {block === site.selected && <Adjustments game={game} site={site} block={block} />}
          </li>
        ))}
      </ul>
      <p id="building-keys" class="muted with-keys">
        Click a place, or go there with the arrows and press <kbd>Enter</kbd>. <kbd>Delete</kbd> or a right click
        removes. <kbd>Esc</kbd> is done.
      </p>
      <p class="muted with-pad">
        The D-pad moves, <kbd>A</kbd> places and <kbd>X</kbd> removes. <kbd>R</kbd> leads here, and <kbd>L</kbd> back.{' '}
        <kbd>B</kbd> is done.
      </p>
      <p class="muted with-touch">Tap a place to put a block there, or a block to adjust it.</p>
    </section>
  );
}

function Swatch({ url, fill }: { url: string | undefined; fill: string }): JSX.Element {
  return url ? <img class="swatch" src={url} alt="" /> : <span class="swatch" style={{ backgroundColor: fill }} />;
}

function Adjustments({ game, site, block }: Omit<ToolboxProps, 'view'> & { block: PlacedView }): JSX.Element {
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => void panel.current?.scrollIntoView({ block: 'nearest' }), []);
  const remove = (): void => {
    // This button is about to go, and the focus with it.
    document.querySelector<HTMLElement>('.blueprint')?.focus({ preventScroll: true });
    void site.remove(block);
  };
  return (
    <div ref={panel} class="adjustments">
      <SettingControls
        settings={block.controls}
        set={(control, value) => game.act('set', { id: block.id, control, value })}
      />
      <button type="button" class="button" onClick={remove}>
        Remove
      </button>
    </div>
  );
}
