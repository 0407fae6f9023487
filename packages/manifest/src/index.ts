export * from './finding.ts';
export * from './ledger-entry.ts';
export * from './manifest.ts';
export { parsePublicKey } from './open-manifest.ts';
export * from './verify.ts';
