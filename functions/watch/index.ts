import { deployed } from '../deployed.ts';
import { watchHandler } from './handler.ts';

export const handler = watchHandler(deployed());
