/** A count with its noun, in English: "1 mod", "2 mods". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
