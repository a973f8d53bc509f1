import { defineMod } from 'modloom/page';

export default defineMod((mod) => {
  let read = 0;
  mod.on('passageEnd', ({ name }) => mod.log.info(`Passage ${++read}: ${name}`));
  mod.on('saving', ({ save }) => {
    save.logbook = read;
  });
  mod.on('loading', ({ save }) => {
    read = Number(save.logbook ?? 0);
    mod.log.info(`Back to ${read} read`);
  });
});
