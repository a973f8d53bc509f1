// The page of a game that has no view of its own: its view as data, a way to act, and all that mods show.

import { connect } from 'modloom/web';
import { isOnline, openLobby } from 'modloom/web/online';
import { render } from 'preact';
import { LocalPage } from './local-page.js';
import { OnlinePage } from './online-page.js';
import './style.css';

render(isOnline() ? <OnlinePage lobby={openLobby()} /> : <LocalPage game={connect()} />, document.body);
