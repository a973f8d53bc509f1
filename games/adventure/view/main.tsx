import { connect } from 'modloom/web';
import { render } from 'preact';
import type { View } from '../rules/view.js';
import { Book } from './book.js';
import './styles/index.css';

render(<Book game={connect<View>()} />, document.body.appendChild(document.createElement('div')));
