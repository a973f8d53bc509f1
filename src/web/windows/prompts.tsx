import type { VNode } from 'preact';
import type { ModsConnection } from '../../runtime/menu.js';
import { Modal } from '../frame/modal.js';
import { useMenu } from '../hooks.js';
import { nameOf } from '../menu/findings.js';
import { shellOf } from '../shell.js';
import { TargetPrompt } from './target.js';
import { Tree } from './tree.js';

/** What mods ask of the player, one thing at a time. A target goes first, since a dialog would cover the game. */
export function Prompts({ connection }: { connection: ModsConnection }): VNode | null {
  const menu = useMenu(connection);
  const window =
    menu?.windows.findLast(({ place }) => place === 'target') ??
    menu?.windows.findLast(({ place }) => place === 'dialog');
  if (!menu || !window) return null;

  const { id, title } = window;
  const byline = nameOf(menu, window.mod);
  const answer = (value?: string): void =>
    void shellOf(connection).report(connection.answer({ window: id, ...(value !== undefined && { value }) }));
  if (window.place === 'target') {
    return (
      <TargetPrompt key={id} connection={connection} title={title} byline={byline} kind={window.kind} answer={answer} />
    );
  }
  return (
    <Modal
      key={`${id} ${title}`}
      connection={connection}
      title={title || byline}
      byline={byline}
      shape="dialog"
      onClose={answer}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: long text must scroll by keyboard. */}
      <div class="tree scrolls" tabIndex={0}>
        <Tree connection={connection} window={id} node={window.tree} />
      </div>
    </Modal>
  );
}
