// The command line, from a clone. npm runs scripts in the clone's root, but paths are meant from where they were typed.
process.chdir(process.env.INIT_CWD ?? '.');
await import('./setup.js');
await import(new URL('../dist/src/cli/main.cjs', import.meta.url).href);
