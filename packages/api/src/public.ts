// What the package exports as strikebook/client. A program written against any of this must keep working.
export { ApiError, type Client, type ClientOptions, createClient } from './client.ts';
export type { Input, Output, Problem } from './contracts.ts';
