import type { ComponentChildren, JSX } from 'preact';

interface KeyButtonProps {
  /** Shortcuts, as `aria-keyshortcuts` spells them. The first is printed on the button. */
  keys?: string | undefined;
  tone?: 'plain' | 'gold' | 'chips' | 'mult' | 'quiet';
  label?: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick: () => void;
  children: ComponentChildren;
}

export function KeyButton({
  keys,
  tone = 'plain',
  label,
  disabled,
  pressed,
  onClick,
  children,
}: KeyButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="button"
      data-tone={tone}
      aria-keyshortcuts={keys}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      // A clicked button that kept the focus would take the next Enter for itself.
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    >
      {children}
      {keys && (
        <span class="key" aria-hidden="true">
          {keys.split(' ')[0]?.replace('Escape', 'Esc')}
        </span>
      )}
    </button>
  );
}

/** The number key for a place in a row: 1 to 9, then 0. */
export const numberKey = (index: number): string | undefined => (index < 10 ? String((index + 1) % 10) : undefined);
