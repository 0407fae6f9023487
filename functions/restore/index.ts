import { deployed } from '../deployed.ts';
import { restoreHandler } from './handler.ts';

export const handler = restoreHandler(deployed());
