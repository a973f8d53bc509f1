import { defineClient } from 'modloom';
import { peek, spotted } from './messages.js';

export default defineClient((mod) => {
  mod.game.menu('Peek', () => {
    mod.game.send(peek, { above: 3 }, ({ higher }) => {
      mod.ui.alert(higher ? 'Your rival has bid more than 3.' : 'Your rival has bid 3 or less.');
    });
  });

  mod.game.on(spotted, ({ round }) => (round === 1 ? 'wave' : 'glare'));
});
