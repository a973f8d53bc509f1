import type { GameConnection } from 'modloom/web';
import { useState } from 'preact/hooks';
import { overlaps, TILE } from '../../rules/measures.js';
import type { PlaceableView, PlacedView, View } from '../../rules/view.js';
import { focusPlayfield } from '../focus.js';

/** One block's place in the map. */
export interface Cell {
  column: number;
  row: number;
}

/** Build mode: what the blueprint over the playfield and the toolbox beside it share. */
export interface Site {
  open: boolean;
  toggle(): void;
  /** What a click on an empty place puts down. */
  kind: PlaceableView | undefined;
  choose(kind: string): void;
  /** The placed block whose controls are shown. */
  selected: PlacedView | undefined;
  select(id: number): void;
  /** What came of the last thing that the player did. */
  news: { text: string; refused: boolean } | undefined;
  /** Selects the block that is there, or else puts one down. */
  use(cell: Cell): Promise<void>;
  remove(block: PlacedView): Promise<void>;
}

export function useSite(game: GameConnection<View>, view: View): Site {
  const [open, setOpen] = useState(false);
  const [kindId, choose] = useState<string>();
  const [selectedId, select] = useState<number>();
  const [news, setNews] = useState<Site['news']>();
  const kind = view.placeables.find(({ id }) => id === kindId) ?? view.placeables[0];

  return {
    open,
    toggle() {
      setOpen(!open);
      setNews(undefined);
      if (open) focusPlayfield();
    },
    kind,
    choose,
    selected: view.placed.find(({ id }) => id === selectedId),
    select,
    news,
    async use(cell) {
      const there = placedAt(view, cell);
      if (there) {
        select(there.id);
        setNews({ text: `${there.name} selected.`, refused: false });
      } else if (kind) {
        const refusal = await game.act('place', { kind: kind.id, ...cell });
        setNews({ text: refusal?.message ?? `${kind.name} placed.`, refused: Boolean(refusal) });
        if (!refusal) select(placedAt(game.screen?.view ?? view, cell)?.id);
      }
    },
    async remove({ id, name }) {
      const refusal = await game.act('remove', { id });
      setNews({ text: refusal?.message ?? `${name} removed.`, refused: Boolean(refusal) });
    },
  };
}

export function placedAt({ placed }: View, { column, row }: Cell): PlacedView | undefined {
  return placed.find((block) => overlaps(block, { x: column * TILE, y: row * TILE, width: TILE, height: TILE }));
}
