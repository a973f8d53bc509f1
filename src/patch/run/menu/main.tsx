import { render } from 'preact';
import { connect } from '../../../web/connect.js';
import { type ControlView, TRUST_PATH } from '../control.js';
import { MenuPage } from './menu-page.js';
import { TrustPrompt } from './trust-prompt.js';
import './style.css';

const connection = connect<ControlView>();
const mod = decodeURIComponent(location.hash.slice(1));
const Page = location.pathname === TRUST_PATH ? TrustPrompt : MenuPage;

document.documentElement.classList.toggle('framed', window.parent !== window);
render(<Page connection={connection} mod={mod} />, document.body);
