import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { Island } from '../frame/island.js';
import { Desk, useErrand } from './desk.js';
import { useLobby } from './hooks.js';
import type { Lobby } from './lobby.js';

/** Makes an account or takes its key. Once the player is signed in, it shows them the key and lets them sign out. */
export function SignIn<View>({ lobby }: { lobby: Lobby<View> }): VNode {
  const account = useLobby(lobby);
  return <Island>{account ? <SignedIn lobby={lobby} name={account.name} /> : <SignedOut lobby={lobby} />}</Island>;
}

function SignedOut({ lobby }: { lobby: Lobby<unknown> }): VNode {
  const [withKey, setWithKey] = useState(false);
  const [typed, setTyped] = useState('');
  const { busy, refusal, run } = useErrand();
  const id = useId();
  function submit(event: Event): void {
    event.preventDefault();
    void run(() => (withKey ? lobby.signIn(typed) : lobby.signUp(typed.trim())));
  }
  function turnOver(): void {
    setWithKey(!withKey);
    setTyped('');
  }
  return (
    <Desk title="Play online" refusal={refusal}>
      <form class="column" onSubmit={submit}>
        <label for={id}>{withKey ? 'Your key' : 'Your name'}</label>
        <div class="row">
          <input
            id={id}
            type="text"
            required
            autocomplete="off"
            spellcheck={false}
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
          <button type="submit" class="button accent" aria-disabled={busy}>
            {withKey ? 'Sign in' : 'Create account'}
          </button>
        </div>
      </form>
      <p class="small muted">
        {withKey
          ? 'Choose “Show my key” where you are signed in.'
          : 'Other players see your name. There is no password: this browser remembers you.'}
      </p>
      <button type="button" class="link" onClick={turnOver}>
        {withKey ? 'I am new here' : 'I have a key'}
      </button>
    </Desk>
  );
}

function SignedIn({ lobby, name }: { lobby: Lobby<unknown>; name: string }): VNode {
  const [shown, setShown] = useState<'key' | 'farewell'>();
  return (
    <Desk title="Account">
      <div class="row">
        <p class="grow">
          Signed in as <bdi class="bold">{name}</bdi>
        </p>
        <button
          type="button"
          class="button"
          aria-expanded={shown !== undefined}
          onClick={() => setShown(shown ? undefined : 'key')}
        >
          {shown ? 'Hide my key' : 'Show my key'}
        </button>
        <button
          type="button"
          class={shown === 'farewell' ? 'button danger' : 'button'}
          onClick={() => (shown === 'farewell' ? lobby.signOut() : setShown('farewell'))}
        >
          {shown === 'farewell' ? 'I have saved it: sign out' : 'Sign out'}
        </button>
      </div>
      {shown && (
        <div class="column" role="status">
          <code class="account-key">{lobby.key}</code>
          <p class="small muted">
            This key is the only way back into your account, here or elsewhere. Anyone who has it can play as you.
          </p>
        </div>
      )}
    </Desk>
  );
}
