import { expect, test } from 'vitest';
import { failureOf, folder, valuesOf } from '../plugins/support.ts';
import { engines, withDatabase } from '../support/databases.ts';

const DDL = `
  create table clinics (id integer not null primary key, name varchar(60) not null);
  create table treatments (
    id integer not null primary key, clinic_id integer not null, fee decimal(8,2) not null check (fee > 0),
    foreign key (clinic_id) references clinics (id));
  create table visits (
    id integer not null primary key, clinic_id integer not null, total decimal(14,2) not null,
    steps integer not null, dearest decimal(8,2) not null, cheapest decimal(8,2) not null,
    foreign key (clinic_id) references clinics (id));
  create table charges (
    visit_id integer not null, treatment_id integer not null, units integer not null,
    fee decimal(8,2) not null, amount decimal(12,2) not null, primary key (visit_id, treatment_id),
    foreign key (visit_id) references visits (id), foreign key (treatment_id) references treatments (id));`;

test.each(engines)('children read their parents, and parents sum their children, on $name', async (engine) => {
  const user = await folder({
    'seeder/charges.format':
      'amount##=units * fee@visit_id##ref#visits.id, per => 1..7@units##choice#1:6, 3:1@fee##=treatment_id.fee',
    'seeder/visits.format':
      'total##=sum(charges.amount)@steps##=count(charges)@dearest##=max(charges.fee)@cheapest##=min(charges.fee)',
  });
  await withDatabase(engine, DDL, async (db) => {
    await user.fill(db, { all: true, rowsByTable: { clinics: 4, treatments: 80, visits: 300 } });
    const cents = (amount: unknown) => Math.round(Number(amount) * 100);
    const charges = await db.query(
      'select c.*, t.fee as listed, t.clinic_id from charges c join treatments t on t.id = treatment_id',
    );
    for (const { fee, listed, units, amount } of charges)
      expect([fee, cents(amount)]).toEqual([listed, units * cents(listed)]);
    const visits = await db.query('select * from visits');
    for (const { id, clinic_id, total, steps, dearest, cheapest } of visits) {
      const own = charges.filter(({ visit_id }) => visit_id === id);
      const fees = own.map(({ fee }) => cents(fee));
      expect([cents(total), steps, cents(dearest), cents(cheapest), new Set(valuesOf(own, 'clinic_id'))]).toEqual([
        own.reduce((sum, { amount }) => sum + cents(amount), 0),
        own.length,
        Math.max(...fees),
        Math.min(...fees),
        new Set([clinic_id]),
      ]);
    }
    expect(new Set(valuesOf(visits, 'steps'))).toEqual(new Set([1, 2, 3, 4, 5, 6, 7]));
  });
});

test('positions, running values, parameters and hidden columns', async () => {
  const { rows } = await folder();
  const format = `label##=row_number() || '/' || row_count()
    balance#int#=previous(balance, 100) + step
    step#int hidden#=row_number() * param(times, 1)
    turn##=cycle(1, 2.5)`;
  expect(await rows(format, { rows: 3, batchSize: 2, params: { times: '10' } })).toEqual([
    { label: '1/3', balance: 110, turn: 1 },
    { label: '2/3', balance: 130, turn: 2.5 },
    { label: '3/3', balance: 160, turn: 1 },
  ]);
});

test('a generator is a function, and takes columns as arguments', async () => {
  const echo = { name: 'my.echo', inputs: { gender: { type: 'string' } }, outputs: { text: 'string' } };
  const { rows } = await folder({}, [{ ...echo, create: (inputs: any) => () => inputs.gender }]);
  const format = `name##person.name@loud##=upper(person.name())@sex##person.gender@same##my.echo
    low##core.integer#1, 1000@a##core.integer#%%low%%, 1000@b##=core.integer(low, low + 1)`;
  for (const { name, loud, sex, same, low, a, b } of await rows(format))
    expect([loud, same, a >= low, [0, 1].includes(b - low)]).toEqual([name.toUpperCase(), sex, true, true]);
});

test('repeat gives all its items in each round', async () => {
  const { rows } = await folder();
  const [{ a, b }] = await rows(`a##=repeat(2, 2, 'x"', date '2020-01-02', null)@b##=repeat(20000, 20000, 1)`, {
    rows: 1,
  });
  expect(a).toEqual(['x"', '2020-01-02', null, 'x"', '2020-01-02', null]);
  expect(b).toHaveLength(20_000);
});

test.each([
  ['a#int#=b + 1@b#int#=c@c#int#=a', /loop: t\.a → t\.b → t\.c → t\.a/],
  ['a##=b@b##=a', /loop: t\.a → t\.b → t\.a/],
  ['a#int#=a', /loop: t\.a → t\.a/],
  ['a#int#=b', /t has no column b/],
  ['a#int#=param(n)', /parameter n has no value/],
  ['a#int#=b.c@b#int', /b is no reference of t/],
  ['a##=repeat(3, 1, 0)', /smaller count first/],
  ['a##=repeat(1, 100001, 0)', /from 0 to 100,000/],
  ['a##=repeat(null, 1, 0)', /not NULL/],
])('%s is an error', async (format, message) => {
  expect((await failureOf((await folder()).rows(format))).message).toMatch(message);
});

test.each(engines)('formats that refer to each other are created in any order, on $name', async (engine) => {
  const formats = {
    bills: 'id#int primary key@total##=sum(parts.price)@code#char(6)#mask#AAAAAA',
    parts: 'bill##ref#bills.code, per => 2@price#decimal(6,2)#=bill.id * 0.1',
  };
  for (const order of [Object.entries(formats), Object.entries(formats).reverse()]) {
    const user = await folder();
    expect((await user.create(...order[0])).warnings).toEqual([
      expect.stringContaining('checked in full when it is used'),
    ]);
    expect((await user.create(...order[1])).preview?.rows).toHaveLength(5);
    await withDatabase(engine, undefined, async (db) => {
      await user.fill(db, { rows: 3 });
      expect(valuesOf(await db.query('select total from bills order by id'), 'total').map(Number)).toEqual([
        0.2, 0.4, 0.6,
      ]);
    });
  }
});

test('a sum over a child with two references to the row is refused', async () => {
  const user = await folder({ 'seeder/moves.format': 'a##ref#p.id@b##ref#p.id@n#int' });
  expect((await failureOf(user.create('p', 'id#int@total#int#=sum(moves.n)'))).message).toContain('through a and b');
});

test('a format that waits for a table is still checked, and a loop through a child is shown', async () => {
  const user = await folder();
  expect((await failureOf(user.create('c', 'p##ref#later.id@a##person.nmae'))).hint).toContain('person.name');
  await user.create('c', 'p_id##ref#p.id@part#int#=p_id.whole');
  const error = await failureOf(user.create('p', 'id#int primary key@whole#int#=sum(c.part)'));
  expect(error.message).toContain('p.whole → c.part → p.whole');
});
