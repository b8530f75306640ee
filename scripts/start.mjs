// A first look: fills shop.db with the shipped `shop` set. With arguments, runs the seeder command with them instead.
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { CLI, ROOT, run } from './run.mjs';

const FILE = 'shop.db';
const LATEST_ORDERS = `
  SELECT orders.id, first_name || ' ' || last_name AS customer, city, status, total, orders.created_at
  FROM orders JOIN customers ON customers.id = customer_id ORDER BY orders.created_at DESC LIMIT 5`;

function showShop() {
  const db = new Sqlite(join(ROOT, FILE));
  // Filling a named set adds rows each time, so a second start only shows them.
  if (db.prepare('SELECT 1 FROM sqlite_schema').get()) {
    console.log(`${FILE} is already filled. Delete it to start again.`);
  } else {
    const args = ['fill', 'shop', '--rows', '500', '--db', FILE];
    console.log(`$ npx seeder ${args.join(' ')}`);
    run(process.execPath, [CLI, ...args]);
  }
  console.log('\nThe latest orders:');
  console.table(db.prepare(LATEST_ORDERS).all());
  db.close();
  console.log('\nNext: npx seeder --help, or npx seeder serve for the web page.');
}

const given = process.argv.slice(2);
if (given.length > 0) run(process.execPath, [CLI, ...given], { cwd: process.env.INIT_CWD ?? ROOT });
else showShop();
