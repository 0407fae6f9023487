import { deployed } from '../deployed.ts';
import { rolloverHandler } from './handler.ts';

export const handler = rolloverHandler(deployed());
