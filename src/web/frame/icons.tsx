import type { VNode } from 'preact';

const PATHS = {
  back: 'M14 6l-6 6 6 6',
  close: 'M6 6l12 12M18 6L6 18',
  console: 'M5 7l5 5-5 5M13 17h6',
  download: 'M12 4v11M7 10.5l5 5 5-5M5 20h14',
  file: 'M6 3h8l4 4v14H6zM13 3v5h5',
  error: 'M12 3a9 9 0 100 18 9 9 0 000-18zM12 8v5M12 16.5v.01',
  info: 'M12 3a9 9 0 100 18 9 9 0 000-18zM8 12.5l3 3 5-6',
  mods: 'M4 8h4.5a2.8 2.8 0 113 0H16v4.5a2.8 2.8 0 110 3V20H4v-4.5a2.2 2.2 0 100-3z',
  remove: 'M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13',
  reset: 'M5 4v5h5M5.5 9A7.5 7.5 0 114.8 14',
  target: 'M12 6a6 6 0 100 12 6 6 0 000-12zM12 2v6M12 16v6M2 12h6M16 12h6',
  warning: 'M12 4L2.5 20h19zM12 10v4M12 17v.01',
};

type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface IconButtonProps {
  icon: IconName;
  label: string;
  /** It looks and reads as disabled, but keeps the focus if it has it. */
  idle?: boolean;
  onClick(event: Event): void;
}

export function IconButton({ icon, label, idle, onClick }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-disabled={idle}
      tabIndex={idle ? -1 : 0}
      onClick={idle ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
