import { describe, expect, it } from 'vitest';
import { share } from '../generators/harness.ts';
import { engines, type TestDatabase } from '../support/databases.ts';
import { count, filled, topShare } from './harness.ts';

const CLINICS = `create table clinics (id integer primary key, name varchar(80) not null unique);
create table treatments (id integer primary key, clinic_id integer not null, code varchar(10) not null,
  unique (clinic_id, code), foreign key (clinic_id) references clinics (id));
create table patients (id integer primary key, clinic_id integer not null, first_name varchar(40) not null,
  last_name varchar(40) not null, email varchar(100) not null unique, created_at timestamp not null,
  foreign key (clinic_id) references clinics (id));
create table visits (id integer primary key, clinic_id integer not null, patient_id integer not null,
  created_at timestamp not null,
  foreign key (clinic_id) references clinics (id), foreign key (patient_id) references patients (id));
create table visit_treatments (visit_id integer not null, treatment_id integer not null, primary key (visit_id, treatment_id),
  foreign key (visit_id) references visits (id), foreign key (treatment_id) references treatments (id))`;
const COUNTS = { clinics: 10, treatments: 120, patients: 5000, visits: 7000, visit_treatments: 20_000 };

async function checkClinics(db: TestDatabase): Promise<void> {
  const withPatient = 'visits v join patients p on p.id = v.patient_id';
  expect(await count(db, `${withPatient} where p.clinic_id = v.clinic_id and v.created_at >= p.created_at`)).toBe(7000);
  const withBoth = 'visit_treatments join visits v on v.id = visit_id join treatments t on t.id = treatment_id';
  expect(await count(db, `${withBoth} where v.clinic_id = t.clinic_id`)).toBe(20_000);
  expect(await db.query('select distinct clinic_id from visits')).toHaveLength(10);

  const patients = await db.query(`select first_name, last_name, email, coalesce(n, 0) as n from patients
    left join (select patient_id, count(*) as n from visits group by patient_id) v on patient_id = id`);
  expect(
    topShare(
      patients.map(({ n }) => Number(n)),
      0.1,
    ),
  ).toSatisfy((top: number) => top >= 0.3 && top <= 0.8);
  const isOwn = ({ first_name, last_name, email }: Record<string, string>) =>
    [first_name, last_name].some((name) => email.includes(name.toLowerCase()));
  expect(share(patients, isOwn)).toBeGreaterThan(0.9);
}

describe.each(engines)('on $name', (engine) => {
  it("a visit's patient and treatments are of its own clinic, with no format", () =>
    filled(CLINICS, { rowsByTable: COUNTS }, checkClinics, engine));
});

it('two keys to one table stay independent', async () => {
  const ddl = `create table banks (id integer primary key);
    create table accounts (id integer primary key, bank_id integer not null references banks (id));
    create table transfers (sender_id integer not null references accounts (id), receiver_id integer not null references accounts (id))`;
  await filled(ddl, { rowsByTable: { banks: 20, accounts: 500, transfers: 4000 } }, async (db) => {
    const rows = await db.query(`select s.bank_id as source, r.bank_id as target, s.id = r.id as same
      from transfers join accounts s on s.id = sender_id join accounts r on r.id = receiver_id`);
    const byChance = Array.from(
      { length: 20 },
      (_, at) => share(rows, ({ source }) => source === at + 1) * share(rows, ({ target }) => target === at + 1),
    ).reduce((sum, part) => sum + part);
    expect(Math.abs(share(rows, ({ source, target }) => source === target) - byChance)).toBeLessThan(0.03);
    expect(share(rows, ({ same }) => same === 1)).toBeLessThan(0.02);
  });
});

it('a shared lookup table makes no tenant', async () => {
  const ddl = `create table countries (id integer primary key);
    create table sellers (id integer primary key, country_id integer not null references countries (id));
    create table buyers (id integer primary key, country_id integer not null references countries (id));
    create table deals (seller_id integer not null references sellers (id), buyer_id integer not null references buyers (id))`;
  await filled(ddl, { rows: 500, rowsByTable: { countries: 20 } }, async (db) => {
    const joined = 'deals join sellers s on s.id = seller_id join buyers b on b.id = buyer_id';
    expect(await count(db, `${joined} where s.country_id <> b.country_id`)).toBeGreaterThan(300);
  });
});
