import type { Refusal } from 'modloom/web';
import { type Account, type Lobby, MatchMaker, PastMatches, SignIn } from 'modloom/web/online';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CareerSheet } from '../../host/page-api.js';
import type { CatalogueCard, View } from '../../rules/view.js';
import { Coin } from '../art/tokens.js';
import { Card, Elements } from '../cards/card.js';
import { DeckBuilder } from '../cards/deck-builder.js';
import { Masthead, SmallPrint } from '../masthead.js';
import type { Match } from '../match/playback.js';
import { Sheet } from '../sheet.js';
import { call, useReply } from './calls.js';
import { Leaderboard } from './leaderboard.js';
import { Packs } from './packs.js';
import { Panorama } from './panorama.js';

const ROOMS = ['Play', 'Hosted matches', 'Collection', 'Packs', 'Leaderboard', 'Past matches'] as const;
type Room = (typeof ROOMS)[number];

interface HomeProps {
  lobby: Lobby<View>;
  account: Account;
  sit: (match: Match) => void;
}

export function Home({ lobby, account, sit }: HomeProps): JSX.Element {
  const [room, setRoom] = useState<Room>('Play');
  const [accountOut, setAccountOut] = useState(false);
  const [{ reply: career, trouble }, setCareer] = useReply(lobby, 'GET /api/career');
  const [{ reply: catalogue }] = useReply(lobby, 'GET /api/catalogue');

  async function saveDeck(deck: string[]): Promise<string> {
    const saved = await call(lobby, 'POST /api/career/deck', { deck });
    if (saved.reply) setCareer(saved.reply);
    return saved.trouble ?? 'Your deck is saved.';
  }

  function furnish(sheet: CareerSheet, cards: CatalogueCard[]): JSX.Element {
    const owned = (id: string): number => (Object.hasOwn(sheet.collection, id) && sheet.collection[id]) || 0;
    switch (room) {
      case 'Play':
        return <Play lobby={lobby} account={account} sit={sit} career={sheet} cards={cards} />;
      case 'Hosted matches':
        return <MatchMaker lobby={lobby} onMatch={sit} />;
      case 'Collection':
        return <DeckBuilder cards={cards} owned={owned} deck={sheet.deck} action="Save the deck" save={saveDeck} />;
      case 'Packs':
        return <Packs lobby={lobby} career={sheet} cards={cards} setCareer={setCareer} />;
      case 'Leaderboard':
        return <Leaderboard lobby={lobby} />;
      case 'Past matches':
        return <PastMatches lobby={lobby} />;
    }
  }

  return (
    <Elements.Provider value={catalogue?.elements ?? []}>
      <div class="lobby">
        <Masthead>
          <button type="button" class="button quiet" onClick={() => setAccountOut(true)}>
            Account
          </button>
        </Masthead>
        <nav class="rooms" aria-label="Lobby">
          {ROOMS.map((name) => (
            <button key={name} type="button" aria-current={name === room} onClick={() => setRoom(name)}>
              {name}
            </button>
          ))}
          {career && (
            <p class="reward">
              <Coin /> {career.gold} gold
            </p>
          )}
        </nav>
        <main data-room={room}>
          {room !== 'Play' && <h2 class="unseen">{room}</h2>}
          {career && catalogue ? furnish(career, catalogue.cards) : <p role="status">{trouble ?? 'Loading…'}</p>}
        </main>
        <SmallPrint />
      </div>
      {accountOut && (
        <Sheet title="Your account" close={() => setAccountOut(false)}>
          <SignIn lobby={lobby} />
        </Sheet>
      )}
    </Elements.Provider>
  );
}

function Play({
  lobby,
  account,
  sit,
  career,
  cards,
}: HomeProps & { career: CareerSheet; cards: CatalogueCard[] }): JSX.Element {
  const [asking, setAsking] = useState(false);
  const [trouble, setTrouble] = useState<string>();
  const { wins, losses, draws } = career.standing;
  const deck = career.deck.flatMap((id) => cards.find((card) => card.id === id) ?? []).sort((a, b) => a.cost - b.cost);
  const hostedOnly = lobby.offer?.mods.filter(({ id, usual }) => !usual && deck.some(({ mod }) => mod === id)) ?? [];

  async function ask(seat: Promise<Match | Refusal>): Promise<void> {
    setAsking(true);
    const answer = await seat;
    setAsking(false);
    if ('message' in answer) setTrouble(answer.message);
    else sit(answer);
  }

  return (
    <>
      <Panorama title={`Welcome, ${account.name}`}>
        <p class="muted">
          Won {wins} · lost {losses} · drawn {draws}
        </p>
        <div class="actions">
          <button type="button" class="button primary" disabled={asking} onClick={() => ask(lobby.quickMatch())}>
            Quick match
          </button>
          <button type="button" class="button" disabled={asking} onClick={() => ask(lobby.versusBuiltIn())}>
            Play the computer
          </button>
        </div>
        <p role="status">{trouble ?? 'Beat another player to earn gold for packs.'}</p>
      </Panorama>
      <h2>Your deck</h2>
      {hostedOnly.map(({ id, name }) => (
        <p key={id} class="muted">
          Its cards from {name} play only in hosted matches with that mod. Elsewhere, others take their place.
        </p>
      ))}
      <ul class="spread">
        {deck.map((card, index) => (
          <li key={index}>
            <Card card={card} />
          </li>
        ))}
      </ul>
    </>
  );
}
