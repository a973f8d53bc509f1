// How a run begins, and what it makes of news from outside.
import type { HostRequest, News } from 'modloom';
import { idOf } from './atlas.js';
import { changeRoom, enter, look } from './rooms.js';
import type { AdventureRun } from './run.js';
import { say } from './telling.js';
import { keepSaveData } from './turn.js';
import { here, startingRoom } from './whereabouts.js';

export function start(run: AdventureRun): void {
  const { fire, state } = run;
  state.currentRoom = startingRoom(run);
  fire.characterCreation();
  if (!fire.fullConversion(false)) say(run, fire.opening(''));
  enter(run, here(run), null);
  fire.gameStarted();
  keepSaveData(run, false);
}

export function hear(run: AdventureRun, news: News): void {
  if (news.type === 'answered') {
    const { request, done, text } = news;
    // The line that asked went with the run that was left.
    const left = done && ['undo', 'load'].includes(request.type);
    if (left) say(run, request.type, 'input');
    say(run, text || confirmationOf(request), done ? 'note' : 'bad');
    if (left) look(run);
    return;
  }
  if (news.type === 'opened') run.fire.gameLoaded({ saveData: JSON.parse(JSON.stringify(run.state.saveData)) });
  else run.fire.modsChanged();
  if (!idOf(run, 'rooms', run.state.currentRoom)) {
    say(
      run,
      'The place where you stood belongs to a mod that is off, so you find yourself somewhere familiar.',
      'note',
    );
    changeRoom(run, here(run), { visited: true });
    look(run);
  }
}

function confirmationOf(request: HostRequest): string {
  if (request.type === 'undo') return 'The last turn is taken back.';
  return 'name' in request ? `${request.type === 'save' ? 'Saved as' : 'Loaded'} "${request.name}".` : '';
}
