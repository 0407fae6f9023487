import { BZX } from './bzx.ts';
import { MEMX } from './memx.ts';
import { MIAX } from './miax.ts';
import type { Rulebook } from './rulebook.ts';

export const RULEBOOKS: readonly Rulebook[] = [...MEMX, ...BZX, ...MIAX];
