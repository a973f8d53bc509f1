import { BASE } from './base.js';
import { CONSOLE } from './console.js';
import { CONTROLS } from './controls.js';
import { LIBRARY } from './library.js';
import { LOBBY } from './lobby.js';
import { MENU } from './menu.js';
import { WINDOWS } from './windows.js';

let sheet: CSSStyleSheet | undefined;

/** Constructed, so that it needs no bundler's help and no exception in a page's content security policy. */
export function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync([BASE, CONTROLS, WINDOWS, MENU, LIBRARY, LOBBY, CONSOLE].join(''));
  }
  return sheet;
}
