import { isRecord } from '../../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../../kernel/declarations.js';
import { type Me, ROUTES, type SignedUp } from '../../online/wire.js';
import { Signal } from '../signal.js';
import { Kept } from './kept.js';

const kept = new Kept<SignedUp>(
  'modloom-account',
  ({ token, account }) => typeof token === 'string' && isRecord(account) && typeof account.name === 'string',
);

export const UNREACHABLE = refuse('The server cannot be reached. Check your connection and try again.', 'offline');
const UNKNOWN_KEY = refuse('No account has that key. Copy all of it from where you are signed in.', 'unknown-key');

/** The account that this browser plays as, and the requests that it makes. */
export class AccountHolder {
  readonly current = new Signal(kept.read());

  async signUp(name: string): Promise<Refusal | undefined> {
    const headers = { 'Content-Type': 'application/json' };
    const signedUp = await this.json<SignedUp>(ROUTES.accounts, {
      method: 'POST',
      headers,
      body: JSON.stringify({ name }),
    });
    return isRefusal(signedUp) ? signedUp : this.keep(signedUp);
  }

  async signIn(key: string): Promise<Refusal | undefined> {
    const token = key.trim();
    if (!/^[!-~]{1,500}$/.test(token)) return UNKNOWN_KEY;
    const response = await fetch(ROUTES.me, { headers: { Authorization: `Bearer ${token}` } }).catch(() => undefined);
    const me = response?.status === 401 ? UNKNOWN_KEY : await answerIn<Me>(response);
    return isRefusal(me) ? me : this.keep({ account: me.account, token });
  }

  keep(signedUp: SignedUp | undefined): undefined {
    this.current.value = signedUp;
    kept.write(signedUp);
    return undefined;
  }

  /** The key goes to this page's own server, and nowhere else. */
  fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = new Headers(init.headers);
    const token = this.current.value?.token;
    if (token && new URL(path, location.href).origin === location.origin)
      headers.set('Authorization', `Bearer ${token}`);
    return fetch(path, { ...init, headers });
  }

  async json<T>(path: string, init?: RequestInit): Promise<T | Refusal> {
    return answerIn<T>(await this.fetch(path, init).catch(() => undefined));
  }
}

async function answerIn<T>(response: Response | undefined): Promise<T | Refusal> {
  const body: unknown = await response?.json().catch(() => undefined);
  if (response?.ok && body !== undefined) return body as T;
  return isRefusal(body) ? body : UNREACHABLE;
}
