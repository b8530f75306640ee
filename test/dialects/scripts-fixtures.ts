import { column, inBatches, keyedTable, withRows } from '../export/fixtures.ts';

/** Teams and their people, where a team's lead is one of its people. */
export function cycle(nullable: boolean) {
  const teams = keyedTable('teams', [column('lead_id', 'integer', { nullable })], { lead_id: 'people' });
  const people = keyedTable('people', [column('team_id', 'integer', { nullable: false })], { team_id: 'teams' });
  const teamRows = [
    [1, 11],
    [2, nullable ? null : 10],
  ];
  const peopleRows = [
    [10, 2],
    [11, 1],
  ];
  if (!nullable) return [withRows(teams, teamRows, { cycle: 1 }), withRows(people, peopleRows, { cycle: 1 })];
  const batches = (stage?: 'first') => inBatches(stage ? teamRows.map(([id]) => [id, null]) : teamRows);
  const late = { key: [teams.columns[0]], columns: [teams.columns[1]], batches: () => inBatches(teamRows) };
  return [withRows(teams, teamRows, { batches, late }), withRows(people, peopleRows)];
}

const products = keyedTable('products', [
  column('code', 'clob'),
  column('price', 'number(8,2)', { nullable: false, default: '1.5' }),
  column('size', "enum('s','m')", { default: "'m'" }),
  column('starts', 'date'),
  column('ends', 'date'),
]);
products.uniqueKeys.push({ name: 'code', parts: [{ column: 'code' }] });
products.checks.push(
  { name: 'positive', expression: 'price between 1 and 100' },
  { name: 'a week, or more', expression: "ends >= starts + 7 and starts > '2000-01-01'" },
);

export const constrained = withRows(products, [
  [5, 'abc', '2.00', 's', '2020-01-01', '2020-01-08'],
  [7, 'ABC', '100.00', 'm', null, null],
]);
