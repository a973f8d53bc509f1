// The mod menu and the trust prompt speak the protocol of `play`. This is their view, and these are their actions.

/** What the menu shows beside the mods. */
export type ControlView = {
  name: string;
  url: string;
  /** What the `page` permission allows. */
  reach: string;
  /** A page of the game is open. */
  playing: boolean;
  /** It has files that mods have since changed. */
  stale: boolean;
};

/** `trust` and `revoke` take a mod's id. */
export type ControlAction = 'trust' | 'revoke' | 'reload';

/** The prompt's path. The mod's id follows as the fragment. */
export const TRUST_PATH = '/trust';
