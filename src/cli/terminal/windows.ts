import type { TerminalText } from '../../bots/terminal-game.js';
import type { UiView } from '../../kernel/ui.js';
import type { Answer, WindowView } from '../../kernel/windows.js';

type Control = Exclude<UiView, { type: 'row' | 'column' | 'label' | 'image' }>;

/** Mods' windows as text, with a number before each control. */
export interface Form {
  /** By the window's id. */
  texts: Map<string, TerminalText[]>;
  /** What using a control means, with `typed` as its value. Nothing when there is no such control. */
  answer(number: number, typed: string): Answer | undefined;
}

/** `mark` is what the player types before a number. */
export function formOf(windows: readonly WindowView[], mark: string): Form {
  const controls: { window: string; control: Control }[] = [];

  function textsOf(window: string, node: UiView): TerminalText[] {
    switch (node.type) {
      case 'row':
      case 'column':
        return node.children.flatMap((child) => textsOf(window, child));
      case 'label':
        return [{ text: node.text.replace(/^/gm, '  '), tone: node.tone ?? 'normal' }];
      case 'image':
        return node.alt ? [{ text: `  (${node.alt})`, tone: 'muted' }] : [];
      default:
        if (node.disabled) return [{ text: `  [-] ${captionOf(node)}`, tone: 'muted' }];
        return [{ text: `  [${mark}${controls.push({ window, control: node })}] ${captionOf(node)}` }];
    }
  }

  return {
    texts: new Map(
      windows.map((window) => [
        window.id,
        [
          { text: `\n${window.title} (${window.mod})`, tone: 'accent' },
          ...('tree' in window ? textsOf(window.id, window.tree) : []),
        ],
      ]),
    ),
    answer(number, typed) {
      const found = controls[number - 1];
      if (!found) return undefined;
      const { window, control } = found;
      if (control.type === 'button') return { window, path: control.path };
      return { window, path: control.path, value: control.type === 'checkbox' && !typed ? !control.value : typed };
    },
  };
}

function captionOf(control: Control): string {
  switch (control.type) {
    case 'button':
      return control.text;
    case 'checkbox':
      return `${control.label}: ${control.value ? 'on' : 'off'}`;
    case 'radio':
      return `${control.label}: ${control.value} (${control.options.join(', ')})`;
    case 'textInput':
      return `${control.label}: "${control.value}"`;
    default: {
      const limits = [
        control.min !== undefined && `from ${control.min}`,
        control.max !== undefined && `to ${control.max}`,
      ];
      const range = limits.filter(Boolean).join(' ');
      return `${control.label}: ${control.value}${range && ` (${range})`}`;
    }
  }
}
