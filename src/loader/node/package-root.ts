import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** The folder that modloom is installed in. This module may be running from src/ or from dist/. */
export const PACKAGE_ROOT: string = dirname(createRequire(import.meta.url).resolve('modloom/package.json'));
