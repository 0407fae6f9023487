import { deployed } from '../deployed.ts';
import { ingestHandler } from './handler.ts';

export const handler = ingestHandler(deployed());
