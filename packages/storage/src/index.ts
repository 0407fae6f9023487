export * from './blobs.ts';
export * from './bucket.ts';
export { Unavailable, Unusable } from './errors.ts';
export * from './folder-bucket.ts';
export * from './log.ts';
export * from './recent.ts';
export * from './retry.ts';
export * from './signer.ts';
export * from './table.ts';
