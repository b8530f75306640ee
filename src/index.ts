export { defineGenerator } from './generators/contract.ts';
export { SeederError } from './schema/errors.ts';
