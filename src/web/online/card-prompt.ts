import type { Json } from '../../kernel/data.js';
import type { ClientCue, ClientView } from '../../runtime/match/client-protocol.js';
import type { Screen } from '../../runtime/screen.js';

type Answer = { choice?: Json } | undefined;

/** The card that a client half is asking the player about. A half that forgets to answer leaves nobody waiting. */
export class CardPrompt {
  #lastTicket = 0;
  #open: { mod: string; ticket: number; asking: boolean; resolve(answer: Answer): void } | undefined;

  /** `present` hands the card to its mod, and gives the screen that follows. */
  open(mod: string, present: (ticket: number) => Promise<Screen<ClientView> | undefined>): Promise<Answer> {
    this.drop();
    return new Promise((resolve) => {
      const prompt = { mod, ticket: ++this.#lastTicket, asking: false, resolve };
      this.#open = prompt;
      void present(prompt.ticket).then((screen) => {
        if (this.#open !== prompt) return;
        if (screen && isAsking(mod, screen)) prompt.asking = true;
        else this.#settle({});
      });
    });
  }

  hear({ ticket, played, choice }: Extract<ClientCue, { type: 'card' }>): void {
    if (ticket !== this.#open?.ticket) return;
    if (played) this.#settle(choice === undefined ? {} : { choice });
    else this.drop();
  }

  review(screen: Screen<ClientView>): void {
    if (this.#open?.asking && !isAsking(this.#open.mod, screen)) this.drop();
  }

  drop(): void {
    this.#settle(undefined);
  }

  #settle(answer: Answer): void {
    this.#open?.resolve(answer);
    this.#open = undefined;
  }
}

function isAsking(mod: string, { windows, view }: Screen<ClientView>): boolean {
  return view.waiting.includes(mod) || windows.some((window) => window.mod === mod && window.place !== 'panel');
}
