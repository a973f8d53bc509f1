// Plays one match on a server of the card game, through its bot API: node lanes-bot.js [http://127.0.0.1:2567]
const server = process.argv[2] ?? 'http://127.0.0.1:2567';

/**
 * @typedef {{ id: number, name: string, cost: number, power: number }} Card
 * @typedef {{ index: number, selfPower: number, opponentPower: number }} Location
 * @typedef {{ round: number, hand: Card[], locations: Location[] }} State
 */

const { botAccountId, botAuthToken, playerIdPrefix } = await post(`${server}/bot/register`, {});
const playerId = `${playerIdPrefix}-match-1`;
const session = await post(`${server}/bot/join`, { playerId, botAccountId, botAuthToken });
const headers = { Authorization: `Bearer ${session.sessionToken}` };

let played = 0;
for await (const { event, data } of eventsOf(await fetch(session.eventsUrl, { headers }))) {
  if (event === 'state' && data.phase === 'playing' && data.round > played) {
    played = data.round;
    await playRound(data);
  }
  if (event === 'game_over') {
    const { outcome, gold } = data.rewardsByPlayerId[playerId];
    console.log(`Result: ${outcome}, ${gold} gold`);
    await fetch(session.leaveUrl, { method: 'DELETE', headers });
  }
}

/** Offers each card, the strongest first, to the closest contest that takes it. The server knows what is legal. */
async function playRound(/** @type {State} */ { round, hand, locations }) {
  const gap = (/** @type {Location} */ location) => Math.abs(location.selfPower - location.opponentPower);
  for (const card of hand.toSorted((a, b) => b.power - a.power)) {
    for (const { index } of locations.toSorted((a, b) => gap(a) - gap(b))) {
      const play = { type: 'play-card', payload: { cardId: card.id, locationIndex: index } };
      const { accepted } = await post(session.commandsUrl, play, headers);
      if (!accepted) continue;
      console.log(`Round ${round}: ${card.name} to location ${index}`);
      break;
    }
  }
  await post(session.commandsUrl, { type: 'end-turn' }, headers);
}

async function post(/** @type {string} */ url, /** @type {object} */ body, headers = {}) {
  const sent = { method: 'POST', headers: { ...headers, 'Content-Type': 'application/json' } };
  const response = await fetch(url, { ...sent, body: JSON.stringify(body) });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error.message);
  return answer;
}

async function* eventsOf(/** @type {Response} */ response) {
  let unread = '';
  for await (const text of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
    const blocks = (unread + text).split('\n\n');
    unread = blocks.pop() ?? '';
    for (const block of blocks) {
      const [, event, data] = /^event: (\w+)\ndata: (.*)$/s.exec(block) ?? [];
      if (event && data) yield { event, data: JSON.parse(data) };
    }
  }
}
