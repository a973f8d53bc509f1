import type { JSX } from 'preact';
import type { RecipePage } from '../../rules/crafting/grid.js';

interface RecipeBookProps {
  recipes: readonly RecipePage[];
  /** Lays a recipe out on the grid. */
  open(recipe: RecipePage): void;
}

/** The known recipes, with those that can be made now first. */
export function RecipeBook({ recipes, open }: RecipeBookProps): JSX.Element {
  return (
    <section aria-label="Recipe book" class="recipes">
      <h3>Recipe book</h3>
      <ul>
        {recipes
          .toSorted((a, b) => Number(b.ready) - Number(a.ready))
          .map((recipe) => (
            <li key={recipe.id}>
              <button
                type="button"
                class="recipe"
                title={recipe.description}
                data-ready={recipe.ready}
                onClick={() => open(recipe)}
              >
                <span class="pattern">
                  {recipe.grid.map((cell, index) => (
                    <i key={index} data-cell={cell && (cell.tool ? 'tool' : 'material')} />
                  ))}
                </span>
                <span>
                  {recipe.name} {recipe.ready && <em>ready</em>}
                  <small>{[...new Set(recipe.grid.flatMap((cell) => cell?.name ?? []))].join(', ')}</small>
                </span>
              </button>
            </li>
          ))}
      </ul>
    </section>
  );
}
