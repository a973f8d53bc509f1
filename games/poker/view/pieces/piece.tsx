import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import type { Described, ItemView } from '../../rules/view-types.js';
import type { Pulse } from '../frames.js';
import { useTable } from '../table-context.js';
import { nameOf } from '../wording.js';
import { Blurb, Description, needsExplaining } from './description.js';
import { Face } from './face.js';
import { LiveValue } from './live-value.js';
import { Tooltip } from './tooltip.js';

interface PieceProps {
  item: ItemView;
  selected: boolean;
  shortcut?: string | undefined;
  onClick: () => void;
}

/** A card, joker or consumable that can be selected. */
export function Piece({ item, selected, shortcut, onClick }: PieceProps): JSX.Element {
  const tip = useId();
  const explained = needsExplaining(item);
  return (
    <>
      <button
        type="button"
        class="piece"
        aria-label={nameOf(item)}
        aria-pressed={selected}
        aria-keyshortcuts={shortcut}
        aria-describedby={explained ? tip : undefined}
        data-target-kind={item.type}
        data-target-id={item.id}
        onClick={onClick}
      >
        <LiveFace item={item} />
      </button>
      {explained && (
        <Tooltip id={tip}>
          <Description item={item} />
          <LiveValue item={item} />
        </Tooltip>
      )}
    </>
  );
}

/** A face that jumps, and says what it adds, when its turn comes in the scoring. */
export function LiveFace({ item }: { item: ItemView }): JSX.Element {
  const { pulse, leaving } = useTable().frame;
  const fired = pulse?.source.id === item.id;
  const moved = fired || pulse?.card === item.id;
  return (
    <span class="live" data-leaving={leaving?.includes(item.id)}>
      <span key={moved ? pulse?.step : 'still'} class={moved ? 'jumping' : undefined}>
        <Face item={item} />
      </span>
      {fired && <Caption key={`caption ${pulse.step}`} pulse={pulse} />}
    </span>
  );
}

export function Caption({ pulse }: { pulse: Pulse }): JSX.Element {
  return (
    <span class="caption" data-tone={pulse.tone}>
      {pulse.text}
    </span>
  );
}

/** A small thing that explains itself when hovered or focused. */
export function Keepsake({ of, children }: { of: Described; children: ComponentChildren }): JSX.Element {
  const tip = useId();
  return (
    <>
      <button type="button" class="keepsake" aria-label={of.name} aria-describedby={tip}>
        {children}
      </button>
      <Tooltip id={tip}>
        <Blurb of={of} />
      </Tooltip>
    </>
  );
}
