import { connect } from 'modloom/web';
import { isOnline, openLobby } from 'modloom/web/online';
import { render } from 'preact';
import type { View } from '../rules/view.js';
import { Online } from './lobby/online.js';
import { Practice } from './practice.js';
import './styles/index.css';

const root = document.body.appendChild(document.createElement('div'));
render(isOnline() ? <Online lobby={openLobby<View>()} /> : <Practice game={connect<View>()} />, root);
