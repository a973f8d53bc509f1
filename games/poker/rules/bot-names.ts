const PREFIXES = { deck: 'b_', stake: 'stake_', edition: 'e_', enhancement: 'm_' };

type Named = keyof typeof PREFIXES | 'seal';

/** BalatroBot's name for one of our ids: `RED` for `b_red`. A mod's id stays as it is. */
export function botName(kind: Named, id: string): string {
  if (id.includes(':')) return id;
  return (kind === 'seal' ? id : id.replace(PREFIXES[kind], '')).toUpperCase();
}

/** The reverse of `botName`. */
export function ownId(kind: Named, name: string): string {
  if (name.includes(':')) return name;
  return kind === 'seal' ? name.charAt(0) + name.slice(1).toLowerCase() : PREFIXES[kind] + name.toLowerCase();
}
