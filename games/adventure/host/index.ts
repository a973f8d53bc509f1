import { defineHost } from 'modloom/bot';
import { terminal } from './terminal.js';

export default defineHost({ terminal });
