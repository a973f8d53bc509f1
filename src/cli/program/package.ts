import { createRequire } from 'node:module';

const { version, description, modloom } = createRequire(import.meta.url)('modloom/package.json');

export const VERSION: string = version;
export const DESCRIPTION: string = description;
export const DEFAULT_GAME: string = modloom.defaultGame;
