export * from './client.ts';
export * from './contracts.ts';
export * from './endpoints.ts';
export * from './openapi.ts';
export * from './schemas/amendment.ts';
export * from './schemas/fields.ts';
export { expanded } from './schemas/ranges.ts';
export { requestOf, seriesOf } from './schemas/validations.ts';
