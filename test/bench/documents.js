// Range searches among a million documents, beside awk on the same rows as an index.
const assert = require('node:assert');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { parseCondition } = require('../../dist/spool/model/document');
const { listingsOf } = require('../../dist/spool/operations/documents');
const { searchDocuments } = require('../../dist/spool/search/documents');
const { driver } = require('../../dist/spool/store/sqlite');
const { putDocuments, writeAll } = require('../../dist/spool/store/tables');
const { Spool } = require('../search/spool');
const { seeded } = require('../support/random');

const [JOBS, DOCUMENTS_A_JOB] = [2000, 500];
// The console asks for a page of 50, and one more to know whether there are older ones.
const LIMIT = 51;
const COLUMNS = ['date', 'party', 'total'];
const SEARCHES = {
  'the oldest month': ['date>=20170101', 'date<=20170131'],
  'a narrow range of amounts': ['total>=500000', 'total<=500020'],
  'every amount': ['total>=0'],
  'an old year and large amounts': ['date>=20180101', 'date<=20181231', 'total>=999000'],
  'one party and half of all amounts': ['party=取引先7', 'total>=500000'],
  'a range that has nothing': ['total>=2000000'],
  'two wide ranges that share little': ['date<=20211231', 'total>=999990'],
  'part of a name that none has, in a wide range': ['party~鷲尾', 'total>=0'],
};

/** Ten years of invoices. */
function fill(spool, index) {
  const random = seeded(21);
  for (let job = 1; job <= JOBS; job++) {
    const day = new Date(Date.UTC(2017, 0, (job * 3650) / JOBS)).toISOString().slice(0, 10).replaceAll('-', '');
    const rows = Array.from({ length: DOCUMENTS_A_JOB }, () => [day, `取引先${random(5000)}`, String(random(1e6))]);
    const documents = rows.map((row, at) => ({
      ...{ id: (job - 1) * DOCUMENTS_A_JOB + at + 1, file: `/pdf/${row.join('_')}.pdf`, firstPage: at + 1, pages: 1 },
      ...{ status: 'in-force', digest: 'x'.repeat(43), fields: row.map((value, column) => [COLUMNS[column], value]) },
    }));
    spool.write([{ id: job, original: '', ticket: undefined }]);
    writeAll(spool.database, putDocuments(job, documents));
    fs.appendFileSync(index, rows.map((row, at) => `${row},${documents[at].id}\n`).join(''));
  }
}

function withAwk(index, where) {
  const testOf = ({ field, operator, value }) =>
    `$${COLUMNS.indexOf(field) + 1} ${{ '=': `== "${value}"`, '~': `~ /${value}/` }[operator] ?? operator + value}`;
  const start = performance.now();
  const ids = execFileSync('awk', ['-F,', `${where.map(testOf).join(' && ')} { print $4 }`, index], {
    maxBuffer: 1 << 26,
  });
  const ms = performance.now() - start;
  return { ms, ids: (ids.toString().match(/\d+/g) ?? []).slice(-LIMIT).map(Number).reverse() };
}

async function run(root) {
  const [spool, index] = [await Spool.create(root), path.join(root, 'index.csv')];
  fill(spool, index);
  const results = [];
  for (const [name, conditions] of Object.entries(SEARCHES)) {
    const where = conditions.map(parseCondition);
    const [peer, times] = [withAwk(index, where), []];
    for (let round = 0; round < 9; round++) {
      const start = performance.now();
      const { ids } = await searchDocuments(spool.store, { where, queues: ['default'], limit: LIMIT });
      const listed = [...listingsOf(spool.store, ids)].map(({ id }) => id);
      times.push(performance.now() - start);
      assert.deepEqual(listed, peer.ids);
    }
    results.push(`${name} ${times.sort((a, b) => a - b)[4].toFixed(1)} ms (awk ${Math.round(peer.ms)})`);
  }
  const bytes = Math.round(fs.statSync(spool.folder.database).size / JOBS / DOCUMENTS_A_JOB);
  return `${results.join(', ')}; ${bytes} bytes a document; with ${driver().name}`;
}

module.exports = { run };
