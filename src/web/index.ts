// A game themes every component with CSS variables, all optional, each named --modloom-…: background, text, surface,
// border, muted, accent, on-accent, good, warning, danger, scheme (dark or light), radius, font, font-size and mono.
export type { Refusal } from '../kernel/declarations.js';
export type { Cue } from '../kernel/stage.js';
export type { LogEntry, MenuEvent, MenuState, ModListing, ModsConnection, Notice } from '../runtime/menu.js';
export type { Screen } from '../runtime/screen.js';
export { ModButtons } from './buttons.js';
export { connect, type GameConnection } from './connect.js';
export { ModConsole } from './console/console.js';
export { useModal, useScreen } from './hooks.js';
export { keyName } from './keys.js';
export { ModLayer } from './layer.js';
export { chooseMods } from './library/choose.js';
export { ModMenu } from './menu/menu.js';
export { mountMods } from './mount.js';
export { Playfield, type PlayfieldKeys } from './playfield/playfield.js';
export { usePreference } from './preference.js';
export { SettingControls } from './setting-controls.js';
export { ModPanels } from './windows/panels.js';
