export * from './audit.ts';
export * from './compare.ts';
export * from './expirations.ts';
export * from './facts.ts';
export * from './impact.ts';
export * from './ladder.ts';
export * from './plan.ts';
export * from './snapshot.ts';
