import type { Lobby } from 'modloom/web/online';
import type { JSX } from 'preact';
import type { View } from '../../rules/view.js';
import { useReply } from './calls.js';

export function Leaderboard({ lobby }: { lobby: Lobby<View> }): JSX.Element {
  const [{ reply, trouble }] = useReply(lobby, 'GET /api/leaderboard');
  if (!reply) return <p role="status">{trouble ?? 'Loading…'}</p>;
  if (reply.entries.length === 0) return <p class="panel">Nobody has finished a match yet. Be the first.</p>;
  return (
    <table class="leaderboard">
      <thead>
        <tr>
          {['Rank', 'Player', 'Won', 'Lost', 'Drawn'].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {reply.entries.map(({ userId, displayName, controllerType, wins, losses, draws }, index) => (
          <tr key={userId} aria-current={userId === lobby.account?.id}>
            <td>{index + 1}</td>
            <th scope="row">
              {displayName} {controllerType === 'bot' && <span class="chip">Bot</span>}
            </th>
            <td>{wins}</td>
            <td>{losses}</td>
            <td>{draws}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
