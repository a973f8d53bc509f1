// The commands of whoever keeps a source that modloom serves.

import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { counted } from '../kernel/counted.js';
import { mistake } from '../kernel/problem.js';
import { titleOf } from '../loader/manifest.js';
import { serveSource } from '../store/publish/serve.js';
import { readSource } from '../store/publish/source-folder.js';
import { Tokens } from '../store/publish/tokens.js';
import { harmless, printJson, printProblems } from './print.js';
import { type BannerRow, checkOptions, showUntilStopped } from './serving.js';

export interface TokenOptions {
  tokens?: string;
  mod?: string[];
  json?: boolean;
}

export interface SourceServeOptions {
  host: string;
  port: number;
  tokens?: string;
}

export async function serve(folder: string, options: SourceServeOptions): Promise<void> {
  const tokens = tokensOf(folder, options);
  if (existsSync(folder) && statSync(folder).isFile()) {
    throw mistake('not-a-source', `"${folder}" is a file.`, 'Give the folder of a source.');
  }
  const { name, mods } = readSource(folder);
  const working = tokens.list().filter(({ sha256 }) => sha256).length;
  const source = await serveSource({
    ...options,
    folder,
    tokens,
    report: (problem) => printProblems([problem]),
    onPublished({ row, added }, publisher) {
      if (added) console.log(harmless(`${new Date().toISOString()} ${publisher} published ${titleOf(row)}`));
    },
  });
  const rows: BannerRow[] = [
    ['Folder', resolve(folder), counted(new Set(mods.map(({ id }) => id)).size, 'mod')],
    ['Tokens', tokens.file, working > 0 ? counted(working, 'token') : 'make one with "modloom source token add"'],
  ];
  await showUntilStopped({ name: `The source "${name}"`, url: source.url, rows, quitting: 'stop' }, { open: false });
  await source.close();
}

/** The token alone goes to standard output, so that a script can take it. */
export async function addToken(folder: string, name: string, options: TokenOptions): Promise<void> {
  const token = await tokensOf(folder, options).add(name, options.mod);
  console.error(`This token is for ${name} to put in MODLOOM_TOKEN. It cannot be shown again.`);
  console.log(token);
}

export async function revokeToken(folder: string, name: string, options: TokenOptions): Promise<void> {
  await tokensOf(folder, options).revoke(name);
  console.log(`The token of ${harmless(name)} is revoked. A new token of that name would take over its mods.`);
}

export function listTokens(folder: string, options: TokenOptions): void {
  const tokens = tokensOf(folder, options)
    .list()
    .map(({ name, sha256, mods }) => ({ name, revoked: !sha256, mods }));
  const lines = tokens.map(({ name, revoked, mods }) =>
    harmless(`${name}${revoked ? ' (revoked)' : ''}: ${mods.join(', ') || 'no mods yet'}`),
  );
  if (options.json) printJson({ tokens });
  else console.log(lines.join('\n') || 'This source has no tokens.');
}

function tokensOf(folder: string, options: { tokens?: string }): Tokens {
  checkOptions(options);
  return new Tokens(folder, options.tokens);
}
