export type { Bundle } from '../../kernel/bundle.js';
export type { ModsConnection } from '../menu.js';
export { createHost, type Host, type HostOptions } from './host.js';
export type { HostSave } from './save.js';
export type { ModSource } from './source.js';
