import type { GameConnection } from 'modloom/web';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type CraftPreview, type NamedStack, type RecipePage, SIDE, totalsOf } from '../../rules/crafting/grid.js';
import type { ItemView, View } from '../../rules/view.js';
import { Sheet } from '../sheet.js';
import { RecipeBook } from './recipe-book.js';

type Cells = (NamedStack | null)[];

const EMPTY: Cells = Array(SIDE * SIDE).fill(null);

interface WorkbenchProps {
  game: GameConnection<View>;
  view: View;
  close(): void;
}

/** The crafting grid: pick something from the pack, and lay it in the cells. */
export function Workbench({ game, view, close }: WorkbenchProps): JSX.Element {
  const [cells, setCells] = useState(EMPTY);
  const [picked, setPicked] = useState<string>();
  const [news, setNews] = useState('');
  const grid = cells.map((cell) => cell && { item: cell.item, quantity: cell.quantity });
  const preview = useAnswer(() => game.query<CraftPreview | null>('craft', { grid }), [cells, view]);
  const recipes = useAnswer(() => game.query<RecipePage[]>('recipes'), [view]);
  const laid = totalsOf(cells);
  const pack = stacksIn(view.inventory).map((stack) => ({
    ...stack,
    left: stack.quantity - (laid.get(stack.item) ?? 0),
  }));

  /** Adds one of an item to a cell. When there is none to add, it empties the cell. */
  function lay(index: number, item: string | undefined): void {
    const stack = pack.find((stack) => stack.item === item && stack.left > 0);
    const had = cells[index]?.item === item ? (cells[index]?.quantity ?? 0) : 0;
    setCells(cells.with(index, stack ? { item: stack.item, name: stack.name, quantity: had + 1 } : null));
    setNews('');
  }

  async function craft({ output }: CraftPreview): Promise<void> {
    const refusal = await game.act('craft', { grid });
    setNews(refusal?.message ?? `Made: ${captionOf(output)}.`);
    if (!refusal) setCells(EMPTY);
  }

  return (
    <Sheet title="Workbench" close={close}>
      <div class="workbench">
        <section aria-label="Materials">
          <h3>Your pack</h3>
          <ul class="choices">
            {pack.map(({ item, name, left }) => (
              <li key={item}>
                <button
                  type="button"
                  class="chip"
                  aria-pressed={picked === item}
                  draggable
                  onDragStart={() => setPicked(item)}
                  onClick={() => setPicked(picked === item ? undefined : item)}
                >
                  {name} <small>× {Math.max(0, left)}</small>
                </button>
              </li>
            ))}
          </ul>
          <p class="nothing">
            {pack.length > 0
              ? 'Pick something, then the cells to lay it in. With nothing picked, a click empties a cell.'
              : 'You carry nothing to work with yet.'}
          </p>
        </section>
        <section aria-label="Crafting grid" class="bench">
          <div class="grid">
            {cells.map((cell, index) => (
              <button
                key={index}
                type="button"
                aria-label={`Row ${Math.floor(index / SIDE) + 1}, column ${(index % SIDE) + 1}: ${cell ? captionOf(cell) : 'empty'}`}
                data-filled={cell !== null}
                data-lacking={cell && !pack.some(({ item, left }) => item === cell.item && left >= 0)}
                onClick={() => lay(index, picked)}
                onDragOver={(event) => event.preventDefault()}
                onDrop={() => lay(index, picked)}
              >
                {cell && captionOf(cell)}
              </button>
            ))}
          </div>
          <div class="outcome" role="status">
            {preview && <Outcome {...preview} />}
            {(news || !preview) && <p>{news || (laid.size > 0 ? 'That makes nothing yet.' : 'The bench is bare.')}</p>}
          </div>
          <div class="bench-buttons">
            <button type="button" class="button" onClick={() => setCells(EMPTY)}>
              Clear
            </button>
            <button
              type="button"
              class="button primary"
              aria-disabled={!preview || preview.obstacle !== null}
              onClick={() => preview?.obstacle === null && craft(preview)}
            >
              Make it
            </button>
          </div>
        </section>
        <RecipeBook
          recipes={recipes ?? []}
          open={({ grid }) => {
            setCells(grid);
            setNews('');
          }}
        />
      </div>
    </Sheet>
  );
}

function Outcome({ output, returned, tools, obstacle }: CraftPreview): JSX.Element {
  return (
    <>
      <p class="product">Makes {captionOf(output)}</p>
      {returned.length > 0 && <p>Leaves {returned.map(captionOf).join(', ')}.</p>}
      {tools.map(({ item, name, left }) => (
        <p key={item}>
          The {name} {left === null ? 'is kept' : left > 0 ? `wears, with ${left} left` : 'will break'}.
        </p>
      ))}
      {obstacle && <p class="refusal">{obstacle}</p>}
    </>
  );
}

function captionOf({ name, quantity }: NamedStack): string {
  return quantity > 1 ? `${name} × ${quantity}` : name;
}

/** All that is carried, loose or in an open container, one stack for each item. */
function stacksIn(items: readonly ItemView[]): NamedStack[] {
  const within = (items: readonly ItemView[]): ItemView[] => items.flatMap((item) => [item, ...within(item.contents)]);
  const stacks = new Map<string, NamedStack>();
  for (const { id, name, count } of within(items)) {
    stacks.set(id, { item: id, name, quantity: count + (stacks.get(id)?.quantity ?? 0) });
  }
  return [...stacks.values()];
}

/** The latest answer to a question that is asked again whenever one of its inputs changes. */
function useAnswer<T>(ask: () => Promise<T | undefined>, inputs: unknown[]): T | undefined {
  const [answer, setAnswer] = useState<T>();
  // The game answers in the order asked.
  useEffect(() => void ask().then(setAnswer), inputs);
  return answer;
}
