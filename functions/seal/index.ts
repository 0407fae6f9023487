import { deployed } from '../deployed.ts';
import { sealHandler } from './handler.ts';

export const handler = sealHandler(deployed());
