import { enclosureFailure, openEnclosure } from '../../runtime/browser/enclosure.js';
import { BrowserRunner } from '../../runtime/browser/runner.js';
import { SERVED_SANDBOX } from '../../runtime/match/client-protocol.js';
import { homeOfGame } from '../home.js';

/** Starts a worker for client halves. Throws a `ProblemError` when its files cannot be had. */
export async function openSandbox(): Promise<BrowserRunner> {
  const { enclosure, worker, rules } = homeOfGame().clientSandbox?.() ?? SERVED_SANDBOX;
  const [workerCode, game] = await Promise.all([textOf(worker), textOf(rules)]);
  return new BrowserRunner(JSON.parse(game), await openEnclosure(enclosure, workerCode));
}

async function textOf(url: string): Promise<string> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw enclosureFailure();
  return response.text();
}
