import { isBmlCfg, readBmlCfg } from '../bml-cfg.js';
import { type ForeignFormat, plainDialect } from './format.js';

const TITLE = /^[ \t]*# ?Configuration File for Mod:(.*)/im;

/** The settings file that Ballance Mod Loader keeps for a mod. Its heading names the mod. */
export const ballance: ForeignFormat = {
  name: 'bml-cfg',
  dialect: plainDialect('Ballance Mod Loader', 'C++'),
  fileName: /\.cfg$/i,
  loose: true,
  namedByFile: true,
  claims: (text) => TITLE.test(text) || isBmlCfg(text),
  readSettings: readBmlCfg,
  read(text) {
    const parts = (TITLE.exec(text)?.[1] ?? '').split(' - ').map((part) => part.trim());
    const version = parts.length > 1 ? parts.pop() : undefined;
    return { name: parts.join(' - '), version };
  },
};
