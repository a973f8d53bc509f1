import { freeze } from './data.js';

export type Tone = 'normal' | 'muted' | 'accent' | 'good' | 'warning' | 'danger';

/** The fields of each kind of node. */
interface NodeFields {
  row: { children: UiChild[]; align?: 'start' | 'centre' | 'end' | 'spread' };
  column: { children: UiChild[]; align?: 'start' | 'centre' | 'end' | 'spread' };
  label: { text: string; tone?: Tone; size?: 'small' | 'normal' | 'large'; bold?: boolean; colour?: string };
  button: { text: string; tone?: Tone; disabled?: boolean; onClick: () => void };
  checkbox: { label: string; value: boolean; disabled?: boolean; onChange: (value: boolean) => void };
  radio: {
    label: string;
    value: string;
    options: readonly string[];
    disabled?: boolean;
    onChange: (value: string) => void;
  };
  textInput: {
    label: string;
    value: string;
    placeholder?: string;
    maxLength?: number;
    disabled?: boolean;
    onChange: (value: string) => void;
  };
  numberInput: {
    label: string;
    value: number;
    min?: number;
    max?: number;
    step?: number;
    disabled?: boolean;
    onChange: (value: number) => void;
  };
  slider: {
    label: string;
    value: number;
    min: number;
    max: number;
    step?: number;
    disabled?: boolean;
    onChange: (value: number) => void;
  };
  image: { asset: string; alt: string; width?: number; height?: number };
}

export type UiType = keyof NodeFields;

/** A piece of UI, as data. */
export type UiNode = { [T in UiType]: { type: T } & NodeFields[T] }[UiType];

/** Text stands for a label. `false` and nothing are left out, so that `shown && ui.label(…)` works. */
export type UiChild = UiNode | string | false | null | undefined;

/** A node as the page gets it. In place of a handler it has the path by which an answer finds it. */
export type UiView = {
  [T in UiType]: { type: T; path: string } & Omit<NodeFields[T], 'onClick' | 'onChange' | 'children'> &
    (T extends 'row' | 'column' ? { children: UiView[] } : unknown);
}[UiType];

type Rest<T extends UiType, Given extends string> = Omit<NodeFields[T], Given>;

/** Builds UI trees for panels and dialogs. Every mod gets these same functions, so they are frozen. */
export const ui = freeze({
  row: (children: UiChild[], options?: Rest<'row', 'children'>): UiNode => ({ ...options, type: 'row', children }),
  column: (children: UiChild[], options?: Rest<'column', 'children'>): UiNode => ({
    ...options,
    type: 'column',
    children,
  }),
  label: (text: string, options?: Rest<'label', 'text'>): UiNode => ({ ...options, type: 'label', text }),
  button: (text: string, onClick: () => void, options?: Rest<'button', 'text' | 'onClick'>): UiNode => ({
    ...options,
    type: 'button',
    text,
    onClick,
  }),
  checkbox: (label: string, options: Rest<'checkbox', 'label'>): UiNode => ({ ...options, type: 'checkbox', label }),
  radio: (label: string, options: Rest<'radio', 'label'>): UiNode => ({ ...options, type: 'radio', label }),
  textInput: (label: string, options: Rest<'textInput', 'label'>): UiNode => ({ ...options, type: 'textInput', label }),
  numberInput: (label: string, options: Rest<'numberInput', 'label'>): UiNode => ({
    ...options,
    type: 'numberInput',
    label,
  }),
  slider: (label: string, options: Rest<'slider', 'label'>): UiNode => ({ ...options, type: 'slider', label }),
  image: (asset: string, options: Rest<'image', 'asset'>): UiNode => ({ ...options, type: 'image', asset }),
});
