import { deployed } from '../deployed.ts';
import { apiHandler } from './handler.ts';

export const handler = apiHandler(deployed());
