import type { GameConnection } from '../../../web/connect.js';
import type { ControlView } from '../control.js';

/** What the menu and the prompt both take. */
export interface ControlPageProps {
  connection: GameConnection<ControlView>;
  /** The id of the mod that the address names, or nothing. */
  mod: string;
}
