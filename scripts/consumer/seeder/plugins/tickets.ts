import { defineGenerator } from 'schema-seeder';

export default defineGenerator({
  name: 'desk.ticket',
  inputs: { prefix: { type: 'string', default: 'T' } },
  outputs: { code: 'string' },
  create({ prefix }) {
    const head: string = prefix.toUpperCase();
    return ({ index }) => `${head}-${index + 1}`;
  },
});
