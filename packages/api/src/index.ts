export * from './client.ts';
export * from './contracts.ts';
export * from './endpoints.ts';
export * from './openapi.ts';
export { requestOf } from './schemas/validations.ts';
