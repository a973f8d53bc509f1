import { defineMod, type Joker, type Note, type NotePart, type Notes, type Trial } from 'modloom/games/poker';
import type { LiveValues } from './api.js';
import { Displays } from './displays.js';
import { idleRows, oddsOf, reminderOf } from './reminders.js';
import { rowsOf } from './rows.js';

/** The trials that a note is made from. */
interface Outlook {
  hand: Trial;
  discard?: Trial;
  roundEnd?: Trial;
  /** The selection has a face-down card, so `hand` is only what holds for any cards. */
  blind?: boolean;
}

export default defineMod((mod) => {
  const { settings, text } = mod;
  const show = (name: string, label: string): { value: boolean } =>
    settings.toggle(name, { label, default: true, category: 'Rows' });
  const odds = show('odds', 'Odds');
  const growth = show('growth', 'Growth');
  const discards = show('discards', 'What a discard would do');
  const roundEnd = show('round-end', 'What the end of the round would do');
  const reminders = show('reminders', 'Reminders');
  const offers = settings.toggle('offers', { label: 'Jokers in the shop and in packs', default: true });
  const size = settings.choice('size', { label: 'Size', options: ['small', 'normal', 'large'], default: 'normal' });
  const hidden = settings.text('hidden', {
    label: 'Jokers to leave bare',
    description: 'Names or keys, with commas between them.',
    default: '',
  });

  const displays = new Displays();
  mod.export<LiveValues>((dependant) => displays.apiFor(dependant));

  function isHidden({ key }: Joker): boolean {
    const listed = hidden.value.split(',').map((name) => name.trim().toLowerCase());
    return [key, mod.game.nameOf('jokers', key)].some((name) => listed.includes(name.toLowerCase()));
  }

  function rowsIn(trial: Trial | undefined, { id }: Joker, heading?: string): NotePart[][] {
    const rows = trial?.[id] ? rowsOf(text, trial[id], { odds: odds.value, growth: growth.value }) : [];
    return heading ? rows.map((row) => [{ text: text(heading), tone: 'muted' }, ...row]) : rows;
  }

  function noteFor(joker: Joker, outlook: Outlook, selected: readonly number[]): Note | undefined {
    const trial = outlook.hand[joker.id];
    if (!trial || isHidden(joker)) return undefined;
    const self = mod.state.jokers.find(({ id }) => id === trial.copies) ?? joker;
    const now = rowsIn(outlook.hand, joker);
    const later = [...rowsIn(outlook.discard, joker, 'discard'), ...rowsIn(outlook.roundEnd, joker, 'roundEnd')];
    const rows = [...(now.length > 0 ? now : idleRows(mod, self, later.length > 0)), ...later];
    const unsure = trial.unsure || outlook.blind;
    if (unsure) rows[0]?.push({ text: '?', tone: 'muted' });

    const copying = self !== joker && text('copies', { name: mod.game.nameOf('jokers', self.key) });
    const chance = odds.value && !rows.flat().some(({ tone }) => tone === 'odds') && oddsOf(mod, self);
    const reminder = [copying, reminderOf(mod, self), chance].filter(Boolean).join(' · ');
    const cards = mod.state.hand.filter(({ id, faceDown }) => !faceDown && selected.includes(id));
    const note = displays.dress({ rows, reminder, style: { size: size.value } }, { joker, self, cards, trial, rows });
    return note && { ...note, reminder: (reminders.value && note.reminder) || undefined };
  }

  function notesFor(jokers: Joker[], cards: readonly number[], offer?: number): Notes {
    const { game, state } = mod;
    const play = game.tryPlay(cards);
    const outlook: Outlook = {
      hand: play ?? game.tryAnyHand({ offer }),
      discard: discards.value ? game.tryDiscard(cards) : undefined,
      roundEnd: roundEnd.value ? game.tryRoundEnd({ offer }) : undefined,
      blind: state.hand.some(({ id, faceDown }) => faceDown && cards.includes(id)),
    };
    const notes: Notes = {};
    for (const joker of jokers) {
      const note = noteFor(joker, outlook, cards);
      if (note) notes[joker.id] = note;
    }
    return notes;
  }

  mod.on('notes', (earlier, { cards }) => {
    const { jokers, shop, pack } = mod.state;
    const notes = { ...earlier, ...(jokers.length > 0 ? notesFor(jokers, cards) : {}) };
    const onOffer = pack?.items ?? shop?.cards.map(({ item }) => item) ?? [];
    for (const item of offers.value ? onOffer : []) {
      if (item.type === 'joker') Object.assign(notes, notesFor([item], [], item.id));
    }
    return notes;
  });
});
