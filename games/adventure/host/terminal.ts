import type { TerminalGame, TerminalText } from 'modloom/bot';
import type { LineCue, Tone, View } from '../rules/view.js';
import { completionsOf } from '../view/completion.js';

const TONES: Record<Tone, NonNullable<TerminalText['tone']>> = {
  input: 'muted',
  title: 'heading',
  story: 'normal',
  speech: 'accent',
  good: 'good',
  bad: 'danger',
  note: 'muted',
};

/** The game as `modloom play --terminal` plays it. */
export const terminal: TerminalGame<View> = {
  opening({ transcript, room }) {
    const lastCommand = transcript.findLastIndex(({ tone }) => tone === 'input');
    const recent = transcript.slice(Math.max(0, lastCommand));
    const texts = recent.map(({ tone, text }) => ({ text: tone === 'input' ? `> ${text}` : text, tone: TONES[tone] }));
    if (recent.some(({ tone }) => tone === 'title')) return texts;
    return [...texts, { text: `\n${room.name}`, tone: 'heading' }, { text: room.description }];
  },
  tell(cue) {
    if (cue.type !== 'line') return [];
    const { tone, text } = cue as LineCue;
    // The terminal shows what was typed already.
    return tone === 'input' ? [] : [{ text, tone: TONES[tone] }];
  },
  read: (line) => ({ name: 'say', args: { line } }),
  complete: completionsOf,
};
