// The source's end of an upload.
import { type Context, Hono } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { mistake, type Problem, ProblemError } from '../../kernel/problem.js';
import { reworded } from './pack.js';
import { type Published, publishToFolder, type Release } from './source-folder.js';
import type { Tokens } from './tokens.js';
import { LARGEST_UPLOAD, tooLarge } from './upload.js';

export interface IntakeOptions {
  folder: string;
  tokens: Tokens;
  onPublished(published: Published, publisher: string): void;
  /** Hears of what is wrong with the source itself, which a visitor is not told. */
  report(problem: Problem): void;
}

const A_MINUTE = 30;
const AT_ONCE = 4;
/** Room for the boundaries and headers of a form. */
const FORM_BYTES = 4096;
const STATUSES: Record<string, ContentfulStatusCode> = {
  'bad-token': 401,
  'not-yours': 403,
  'id-taken': 409,
  'version-taken': 409,
  'too-large': 413,
  'too-many': 429,
};
/** Their messages name paths on this computer. */
const OUR_FAULTS = new Set(['busy', 'cannot-write', 'invalid-source', 'not-a-source', 'unexpected', 'unreadable-file']);

/** Takes uploads. Nothing of a body is kept until its token is known to be good. */
export function intake({ folder, tokens, onPublished, report }: IntakeOptions): Hono {
  /** When each publisher last tried. Wrong tokens share one entry, so they never lock a publisher out. */
  const attempts = new Map<string | undefined, number[]>();
  let running = 0;

  function pace(publisher: string | undefined): void {
    const recent = (attempts.get(publisher) ?? []).filter((time) => performance.now() - time < 60_000);
    if (recent.length >= A_MINUTE || running >= AT_ONCE) {
      const message = `This source takes ${A_MINUTE} uploads a minute from one token, and ${AT_ONCE} at once.`;
      throw mistake('too-many', message, 'Wait a minute, and publish again.');
    }
    attempts.set(publisher, [...recent, performance.now()]);
  }

  return new Hono()
    .post('/', async (context) => {
      const token = /^Bearer +(\S+)$/i.exec(context.req.header('Authorization') ?? '')?.[1] ?? '';
      const publisher = tokens.nameOf(token);
      pace(publisher);
      if (publisher === undefined) {
        throw mistake(
          'bad-token',
          'This source does not know the token, or has revoked it.',
          'Ask its keeper for a new one.',
        );
      }
      running++;
      try {
        const admit = (id: string, listed: boolean): Promise<void> => tokens.own(token, id, listed);
        const published = await publishToFolder(folder, await releaseIn(context.req.raw), { admit });
        onPublished(published, publisher);
        return context.json(published, published.added ? 201 : 200);
      } finally {
        running--;
      }
    })
    .onError((error, context) => answerTo(reworded(error, 'was not published'), context, report));
}

/** The response for whatever a request threw. */
export function answerTo(error: unknown, context: Context, report: IntakeOptions['report']): Response {
  const problems: Problem[] =
    error instanceof ProblemError
      ? error.problems
      : [{ code: 'unexpected', severity: 'error', message: String(error) }];
  if (problems.some(({ code }) => OUR_FAULTS.has(code))) {
    problems.forEach(report);
    return context.json(
      { problems: mistake('source-fault', 'The source has a fault.', 'Tell its keeper.').problems },
      500,
    );
  }
  const status = STATUSES[problems[0]?.code ?? ''] ?? 400;
  if (status === 401) context.header('WWW-Authenticate', 'Bearer');
  if (status === 429) context.header('Retry-After', '60');
  return context.json({ problems }, status);
}

async function releaseIn({ body, headers }: Request): Promise<Release> {
  if (Number(headers.get('Content-Length')) > LARGEST_UPLOAD + FORM_BYTES) throw tooLarge();
  let size = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > LARGEST_UPLOAD + FORM_BYTES) stream.error(tooLarge());
      else stream.enqueue(chunk);
    },
  });
  const form = await new Response(body?.pipeThrough(limited), { headers }).formData().catch(() => undefined);
  if (size > LARGEST_UPLOAD + FORM_BYTES) throw tooLarge();
  const [pack, preview] = await Promise.all(
    ['pack', 'preview'].map(async (field) => {
      const file = form?.get(field);
      return file && typeof file !== 'string' ? new Uint8Array(await file.arrayBuffer()) : undefined;
    }),
  );
  if (pack) return { pack, preview };
  throw mistake('invalid-upload', 'An upload is a multipart form with a file called "pack".', 'Use "modloom publish".');
}
