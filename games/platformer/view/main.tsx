import { connect } from 'modloom/web';
import { render } from 'preact';
import type { View } from '../rules/view.js';
import { App } from './app.js';
import './styles/index.css';

const root = document.body.appendChild(document.createElement('div'));
render(<App game={connect<View>()} />, root);
