import type { Random } from '../../kernel/random.js';
import type { UiView } from '../../kernel/ui.js';
import type { WindowView } from '../../kernel/windows.js';
import type { LiveRun } from '../../runtime/live-run.js';
import type { Move } from '../../runtime/table.js';

const MOST_WORDS = 4;

/** Draws the screen, and picks something of the mods' for a player to do: a control, a key or a command. */
export function pokeAt(live: LiveRun, random: Random): Move | undefined {
  const { windows, settings } = live.screen();
  const asking = windows.filter(({ place }) => place !== 'panel');
  if (asking.length > 0) return random.pick(asking.flatMap((window) => answersTo(window, random)));
  const keys = settings.flatMap(({ kind, value }): Move[] =>
    kind === 'key' ? [{ type: 'key', code: String(value) }] : [],
  );
  const answers = windows.flatMap((window) => answersTo(window, random));
  return random.chance(0.25) ? commandFor(live, random) : random.pick(random.pick([keys, answers, []]) ?? []);
}

function answersTo(window: WindowView, random: Random): Move[] {
  const close: Move = { type: 'answer', window: window.id };
  const visit = (node: UiView): Move[] => {
    if (node.type === 'row' || node.type === 'column') return node.children.flatMap(visit);
    if (node.type === 'label' || node.type === 'image' || node.disabled) return [];
    const at = { ...close, path: node.path };
    switch (node.type) {
      case 'button':
        return [at];
      case 'checkbox':
        return [{ ...at, value: !node.value }];
      case 'radio':
        return node.options.map((value) => ({ ...at, value }));
      case 'textInput':
        return [{ ...at, value: random.pick(['', 'a', '7']) }];
      default:
        return [{ ...at, value: random.pick([node.min ?? 0, node.max ?? 100]) }];
    }
  };
  return [...(window.place === 'panel' ? [] : [close]), ...(window.place === 'target' ? [] : visit(window.tree))];
}

/** Types a command by taking one completion after another. */
function commandFor({ kernel }: LiveRun, random: Random): Move | undefined {
  let line = '';
  for (let words = 0; words < MOST_WORDS; words++) {
    const next = random.pick(kernel.preview(() => kernel.parts.commands.complete(line, { privileges: [] })));
    if (!next) break;
    line = next.line;
  }
  return line ? { type: 'command', line: line.trim(), privileges: [] } : undefined;
}
