// The script of a static site, which runs before the game's view and takes the place of the local server.
import { ProblemError } from '../kernel/problem.js';
import { makeHome } from '../web/home.js';
import { type Launch, launch } from './launch.js';
import { lineInPage } from './line.js';
import { saveFilesOf } from './save-files.js';

let running: Launch | undefined;
// What waits for a launch that has failed waits for good, behind the reason.
const launched = new Promise<Launch>((resolve) => {
  launch().then((started) => {
    running = started;
    resolve(started);
  }, showFailure);
});

makeHome({
  dial() {
    const { view, game } = lineInPage();
    void launched.then(({ admit }) => admit(game));
    return view;
  },
  assetUrl: (mod, path) => running?.assetUrl(mod, path),
  clientSandbox: () => running?.clientSandbox,
  saves: saveFilesOf(launched),
});

function showFailure(error: unknown): void {
  console.error(error);
  const reasons =
    error instanceof ProblemError
      ? error.problems.flatMap(({ message, fix }) => [message, fix ?? ''])
      : [String(error)];
  const dialog = document.createElement('dialog');
  dialog.role = 'alertdialog';
  dialog.ariaLabel = 'The game cannot start';
  dialog.style.cssText = 'max-width: 34em; padding: 1.5em; font: 16px/1.5 system-ui; white-space: pre-line';
  dialog.textContent = ['The game cannot start.', ...reasons].join('\n\n');
  document.documentElement.append(dialog);
  dialog.showModal();
}
