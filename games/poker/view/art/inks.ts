export const INK = '#241b35';
export const PAPER = '#fdf6e6';
export const GOLD = '#f4bd4a';
export const CORAL = '#e8553f';

/** The inks that one picture is printed in. */
export interface Palette {
  ground: string;
  pattern: string;
  main: string;
  accent: string;
}

export const PALETTES: readonly Palette[] = [
  { ground: '#f7c85c', pattern: '#fadb8c', main: '#d9432f', accent: '#1f7f86' },
  { ground: '#6cc5b9', pattern: '#93d8cc', main: '#5a3a8e', accent: '#f7c85c' },
  { ground: '#f08a76', pattern: '#f6a993', main: '#23577f', accent: '#fde3a0' },
  { ground: '#b7a2e6', pattern: '#cdbdf0', main: '#1d7a6c', accent: '#f58aa0' },
  { ground: '#27497a', pattern: '#345c94', main: '#f4bd4a', accent: '#ee6a55' },
  { ground: '#a9cf6e', pattern: '#c3df92', main: '#b5365a', accent: '#fdf6e6' },
  { ground: '#f4b3c2', pattern: '#f9ccd5', main: '#2f6fb0', accent: '#e8553f' },
  { ground: '#5b2f63', pattern: '#733f7a', main: '#5fd0bd', accent: '#f7c85c' },
  { ground: '#8cc4ee', pattern: '#afd8f5', main: '#e06a2b', accent: '#3c3475' },
  { ground: '#17625b', pattern: '#22786e', main: '#f58aa0', accent: '#fde3a0' },
  { ground: '#b83a3f', pattern: '#cb5351', main: '#fde3a0', accent: '#2b8f93' },
];

export function paletteOf(hue: number): Palette {
  return {
    ground: `hsl(${hue} 62% 62%)`,
    pattern: `hsl(${hue} 68% 72%)`,
    main: `hsl(${hue + 170} 50% 36%)`,
    accent: '#fde3a0',
  };
}

/** Choices that depend only on an id and on what is being chosen, so a picture never changes between runs. */
export interface Lots {
  number(trait: string, below: number): number;
  pick<T>(trait: string, options: readonly T[]): T;
}

export function lotsFor(id: string): Lots {
  const number = (trait: string, below: number): number => hash(`${trait}/${id}`) % below;
  return { number, pick: <T>(trait: string, options: readonly T[]) => options[number(trait, options.length)] as T };
}

/** FNV-1a, with a final mix because ids often differ only in their last letter. */
function hash(text: string): number {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  value = Math.imul(value ^ (value >>> 15), 0x2c1b3c6d);
  return (value ^ (value >>> 13)) >>> 0;
}
