export default (mod) => {
  mod.on('weight', (grams) => grams * 2);
  mod.on('caught', (fish) => mod.log.info(`What a ${fish.name}!`));
};
