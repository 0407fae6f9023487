export * from './chain-ends.ts';
export { chainsOf, checkChain, checkTierTablePins, type Link } from './chains.ts';
export * from './finding.ts';
export * from './ledger-entry.ts';
export * from './manifest.ts';
export { openManifest, parsePublicKey } from './open-manifest.ts';
export * from './verify.ts';
