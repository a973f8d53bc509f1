// The author's end of an upload. docs/publishing.md describes the request.

import * as z from 'zod';
import { mistake, ProblemError } from '../../kernel/problem.js';
import { hashOf } from '../../loader/digest.js';
import { megabytes } from '../../loader/limits.js';
import { INDEX_FILE, sourceRowSchema } from '../library/source-index.js';
import type { Published, Release } from './source-folder.js';

export const UPLOAD_PATH = 'publish';
export const LARGEST_UPLOAD = 128 * 2 ** 20;
export const UPLOAD_MINUTES = 10;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

const answerSchema = z.union([
  z.object({ row: sourceRowSchema, added: z.boolean() }),
  z.object({
    problems: z.array(z.object({ code: z.string(), message: z.string(), fix: z.string().optional() })).min(1),
  }),
]);

export interface UploadOptions {
  token: string | undefined;
  /** Send the token over plain HTTP, even to another computer. */
  insecure?: boolean | undefined;
}

/** Sends a release to a source that modloom serves. Throws a `ProblemError`, which never holds the token. */
export async function upload(address: string, { pack, preview }: Release, options: UploadOptions): Promise<Published> {
  const url = uploadUrlOf(address, options.insecure);
  const token = options.token?.trim() ?? '';
  if (!/^[!-~]+$/.test(token)) {
    const message = token
      ? 'The token holds characters that no token has.'
      : `Publishing to ${url.host} takes a token.`;
    throw mistake('no-token', message, 'Ask whoever keeps the source for one, and put it in MODLOOM_TOKEN.');
  }
  if (pack.length + (preview?.length ?? 0) > LARGEST_UPLOAD) throw tooLarge();

  const body = new FormData();
  body.set('pack', new Blob([new Uint8Array(pack)]), 'pack.zip');
  if (preview) body.set('preview', new Blob([new Uint8Array(preview)]), 'preview');
  const { status, text } = await post(url, token, body);
  const answer = answerIn(text.replaceAll(token, '[token]'));
  if (answer && 'problems' in answer) {
    throw new ProblemError(...answer.problems.map((problem) => ({ ...problem, severity: 'error' as const })));
  }
  if (answer?.row.sha256 === (await hashOf(pack))) return answer;
  if (status === 413) throw mistake('too-large', `${url.host} takes no upload this large.`, 'Tell whoever keeps it.');
  const fix =
    status >= 300 && status < 400
      ? 'It redirects, and a token is never sent on. Give the address that it leads to.'
      : 'Only "modloom source serve" takes uploads. For a static host, publish to a folder and copy that there.';
  throw mistake('not-a-source', `${url.host} did not take the upload: it answered ${status}.`, fix);
}

export function tooLarge(): ProblemError {
  const message = `An upload may be ${megabytes(LARGEST_UPLOAD)} at most.`;
  return mistake('too-large', message, 'Make the mod smaller, or publish it to a folder.');
}

/** Where a source takes uploads. Throws for an address that a token should not be sent to. */
export function uploadUrlOf(address: string, insecure = false): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    const message = 'The address of a source starts with https:// and holds no password.';
    throw mistake('invalid-address', message, 'Correct --to. The token goes in MODLOOM_TOKEN.');
  }
  if (url.protocol === 'http:' && !LOOPBACK.test(url.hostname) && !insecure) {
    const message = `The token was not sent: over plain HTTP, anyone on the way to ${url.host} could read it.`;
    throw mistake('insecure-address', message, 'Use https://, or add --insecure on a network that you trust.');
  }
  const page = url.pathname.endsWith(`/${INDEX_FILE}`) || url.pathname.endsWith('.html');
  if (!page && !url.pathname.endsWith('/')) url.pathname += '/';
  return new URL(UPLOAD_PATH, url);
}

async function post(url: URL, token: string, body: FormData): Promise<{ status: number; text: string }> {
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: { Authorization: `Bearer ${token}` },
      body,
      redirect: 'manual',
      signal: AbortSignal.timeout(UPLOAD_MINUTES * 60_000),
    });
    return { status: response.status, text: await response.text() };
  } catch (error) {
    const { name, cause } = error as Error & { cause?: { code?: string } };
    const fix = 'Check the address, the token and your connection. Publishing the same mod again is safe.';
    throw mistake('unreachable', `The upload to ${url.host} failed (${cause?.code ?? name}).`, fix);
  }
}

function answerIn(text: string): z.infer<typeof answerSchema> | undefined {
  try {
    return answerSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
