const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { driver } = require('../../dist/spool/store/sqlite');
const { needs } = require('../support/needs');
const { ROOT, saved } = require('../support/run');
const { newStore } = require('../support/spool');

// .ci/run puts a Node with the other SQLite driver on the PATH under this name.
needs('other-node')("each SQLite driver reads what the other writes, and Node's warning is not shown", async () => {
  const store = await newStore();
  await store.accept([{ queue: 'q', name: 'a', source: 'raw', bytes: 1, file: saved('a.prn', 'A') }]);
  const script = `
    const [dist, state] = process.argv.slice(1);
    const folder = new (require(dist + '/folder').StateFolder)(state);
    require(dist + '/open').openStore(folder, { warn: console.error }).then((store) => {
      store.change([{ id: 1, set: { name: require(dist + '/sqlite').driver().name + ' saw ' + store.job(1).state } }]);
      process.emitWarning('another warning');
    });`;
  const args = ['-c', 'other-node -e "$@" 2>&1', 'sh', script, path.join(ROOT, 'dist/spool/store'), store.folder.root];
  expect(execFileSync('sh', args, { encoding: 'utf8' }).match(/Warning: .*/g)).toEqual(['Warning: another warning']);
  store.active.clear();
  expect(store.job(1).name).toBe(`${driver().name === 'libsql' ? 'node:sqlite' : 'libsql'} saw queued`);
});
