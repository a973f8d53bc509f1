// The page of a game that has no view of its own: its view as data, a way to act, and all that mods show.

import { connect } from 'modloom/web';
import { render } from 'preact';
import { isOnline } from '../../online/served-page.js';
import { LocalPage } from './local-page.js';
import './style.css';

// The code for matches is most of the page's, so it is fetched only when there is one.
if (isOnline()) void import('./online-page.js').then(({ OnlinePage }) => render(<OnlinePage />, document.body));
else render(<LocalPage game={connect()} />, document.body);
