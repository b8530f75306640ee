const { fill } = require('schema-seeder');

fill({ db: 'required.db', only: ['people'], rows: 7 }).then(({ rows }) => console.log(rows));
