export * from './client.ts';
export * from './contracts.ts';
export * from './endpoints.ts';
export * from './openapi.ts';
export { requestOf, seriesOf } from './schemas/validations.ts';
