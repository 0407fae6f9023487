import { deployed } from '../deployed.ts';
import { ENVIRONMENT } from '../environment.ts';
import { apiHandler } from './handler.ts';
import { rolesFrom } from './roles.ts';

const principals = (name: 'operators' | 'partners'): string[] => process.env[ENVIRONMENT[name]]?.split(' ') ?? [];

export const handler = apiHandler(deployed(), rolesFrom(principals('operators'), principals('partners')));
