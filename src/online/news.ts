// A seat's news on its way through one socket, where each state but the first goes as a change to the one before.
import { deltaOf, patched } from './delta.js';
import type { SeatNews, SeatState } from './platform.js';
import type { FromRoom } from './wire.js';

/** The room's end. */
export function newsWriter(): (news: SeatNews) => FromRoom['news'] {
  let last: SeatState | undefined;
  return (news) => {
    if (news.type !== 'state') return news;
    const before = last;
    last = news.state;
    return before ? { type: 'change', delta: deltaOf(before, last), cues: news.cues } : news;
  };
}

/** The page's end. The states that it gives share their unchanged parts, so none may be written to. */
export function newsReader<View>(): (message: FromRoom['news']) => SeatNews<View> {
  let last: SeatState<View> | undefined;
  return (message) => {
    const news: SeatNews<View> =
      message.type === 'change'
        ? { type: 'state', state: patched(last, message.delta), cues: message.cues }
        : (message as SeatNews<View>);
    if (news.type === 'state') last = news.state;
    return news;
  };
}
