import { deployed } from '../deployed.ts';
import { batchHandler } from './handler.ts';

export const handler = batchHandler(deployed());
