import { existsSync } from 'node:fs';
import { counted } from '../kernel/counted.js';
import type { Catalogue } from '../runtime/menu.js';
import type { ServedGame } from '../server/served-game.js';
import { openBrowser } from './browser.js';
import { harmless, paint, shellWord } from './print.js';
import { wrongCall } from './wrong-call.js';

/** The options of every command that serves a game to the player's browser. */
export interface ServingOptions {
  mods?: string;
  data?: string;
  port?: number;
  open: boolean;
}

/** A line under the game's address. */
export type BannerRow = [label: string, place: string, note: string];

interface Banner {
  name: string;
  url: string;
  rows: BannerRow[];
  /** What Ctrl-C does, in words that follow "to". */
  quitting: string;
}

/** Throws a `WrongCall` for an option that cannot be meant. */
export function checkOptions(options: object & { mods?: string }): void {
  for (const [option, value] of Object.entries(options)) {
    if ([value].flat().some((text) => typeof text === 'string' && text.trim() === '')) {
      const flag = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      throw wrongCall('empty-option', `--${flag} is empty.`, 'Give it a value, or leave it out.');
    }
  }
  if (options.mods !== undefined && !existsSync(options.mods)) {
    const fix = 'Create it, or leave --mods out to use the usual one.';
    throw wrongCall('no-such-path', `There is no folder "${options.mods}".`, fix);
  }
}

export function modsRow(folder: string, { listings }: Catalogue): BannerRow {
  const running = listings.filter((listing) => listing.running).length;
  const count = `${running} of ${counted(listings.length, 'mod')} running`;
  return ['Mods', folder, listings.length > 0 ? count : 'put mods here'];
}

/** Prints the command that gets the mods which the save has just been found to lack. `game` is as it was typed. */
export function offerMissingMods(
  game: string,
  { served, saveFile }: { served: ServedGame; saveFile: string },
  { data, mods }: { data?: string | undefined; mods?: string | undefined },
): void {
  if (served.lacking.every(({ told }) => told)) return;
  const flags = Object.entries({ save: saveFile, game, data, mods }).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag} ${shellWord(value)}`],
  );
  process.stderr.write(`To get the save's mods and switch them on: modloom install ${harmless(flags.join(' '))}\n`);
}

/** Says where the game is, shows it, and resolves when the player asks to stop. */
export function showUntilStopped({ name, url, rows, quitting }: Banner, { open }: ServingOptions): Promise<void> {
  // Until now a signal ended the process at once. The handlers stay, since npm passes on a Ctrl-C that the terminal has
  // sent here too, and saving must finish.
  const stopped = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
  const lines = [
    `${harmless(name)} is at ${paint('bold', url)}`,
    ...rows.map(([label, place, note]) => `  ${label}  ${harmless(place)}  ${paint('dim', `(${harmless(note)})`)}`),
    `Press Ctrl-C to ${quitting}.`,
  ];
  process.stdout.write(`\n${lines.join('\n')}\n\n`);
  if (open) openBrowser(url);
  return stopped;
}
