const { parseCondition } = require('../../dist/spool/model/document');
const { seeded } = require('../support/random');
const { saved } = require('../support/run');
const { newStore } = require('../support/spool');

const pending = (details = {}) => ({ state: 'pending', details });
const arrival = (queue = 'q', more = {}) => ({
  queue,
  name: 'a',
  source: 'raw',
  bytes: 1,
  file: saved('a.prn', 'A'),
  ...more,
});

async function storeWithRenderedJob() {
  const store = await newStore();
  await store.accept([arrival()]);
  const deliveries = { archive: pending(), index: pending(), printer: pending({ sent: 0, sending: false }) };
  store.change([
    { id: 1, set: { state: 'rendering' } },
    { id: 1, deliveries },
  ]);
  const move = (kind, state) => {
    store.change([{ id: 1, deliveries: { [kind]: { ...store.job(1).deliveries[kind], state } } }]);
    return store.job(1).state;
  };
  return { store, move };
}

test("a job's state follows its deliveries, a deferred one holds up nothing, and each step is an event", async () => {
  const { store, move } = await storeWithRenderedJob();
  expect([move('archive', 'done'), move('index', 'deferred')]).toEqual(['rendering', 'printing']);
  store.change([{ queue: 'q', set: { paused: true }, action: 'paused', by: { actor: 'console' } }]);
  store.change([{ queue: 'q', set: { paused: false }, action: 'resumed', by: { actor: 'command:sato' } }]);
  expect([move('printer', 'done'), store.active.size, move('index', 'done'), store.active.size]).toEqual([
    'done',
    1,
    'done',
    0,
  ]);
  expect(store.events(1).map(({ delivery = 'job', event, actor }) => `${delivery} ${event} ${actor}`)).toEqual([
    'job received sender',
    'job rendering service',
    ...['archive', 'index', 'printer'].map((kind) => `${kind} pending service`),
    'archive done service',
    'index deferred service',
    'job printing service',
    'printer paused console',
    'job paused console',
    'printer pending command:sato',
    'job resumed command:sato',
    'printer done service',
    'job done service',
    'index done service',
  ]);
});

test('a step that the state machine lacks is refused, with all else in its transaction', async () => {
  const { store, move } = await storeWithRenderedJob();
  move('archive', 'done');
  const before = [store.job(1), store.events(1), store.queue('q')];
  const changes = [
    { queue: 'q', set: { counter: 5 } },
    { id: 1, deliveries: { archive: pending() } },
  ];
  expect(() => store.change(changes)).toThrow('cannot go from done to pending');
  expect([store.job(1), store.events(1), store.queue('q')]).toEqual(before);
});

test('any filter gives what a plain scan gives, across the pages of a long list', async () => {
  const [store, random] = [await newStore(), seeded(1)];
  const [sound, failing] = [arrival(), arrival('q', { reason: { message: 'no' } })];
  for (let batch = 0; batch < 6; batch++) {
    await store.accept(
      Array.from({ length: 100 }, () => ({ ...(random(4) ? sound : failing), queue: `q${random(8) && 1}` })),
    );
  }
  const all = [...store.jobs()];
  expect(all.map(({ id }) => id)).toEqual(Array.from({ length: 600 }, (_, index) => 600 - index));
  const maybe = (value) => (random(3) ? undefined : value);
  for (let round = 0; round < 100; round++) {
    const [since, until] = [0, 1].map(() => maybe(all[random(600)].received));
    const [queue, state] = [maybe(`q${random(3)}`), maybe(['queued', 'failed', 'done'][random(3)])];
    const { before = 601, limit = 600 } = { before: maybe(random(700)), limit: maybe(1 + random(600)) };
    const wanted = all
      .filter((job) => job.id < before && job.queue === (queue ?? job.queue) && job.state === (state ?? job.state))
      .filter(({ received }) => received >= (since ?? '') && received < (until ?? '9'));
    expect([...store.ids({ queue, state, since, until, before, limit })]).toEqual(
      wanted.slice(0, limit).map(({ id }) => id),
    );
  }
});

test('any text comes back from the database as it went in', async () => {
  const store = await newStore();
  const name = '請求書\0\ud800\'"; DROP TABLE jobs; --\t\n𠮷';
  await store.accept([arrival('経理', { name, reason: { message: name } })]);
  const documents = [
    {
      file: '/𠮷/a.pdf',
      firstPage: 1,
      pages: 1,
      status: 'in-force',
      fields: [
        ['2', '0012'],
        ['1', "'𠮷'"],
      ],
    },
  ];
  store.change([{ id: 1, documents }]);
  expect([store.job(1), store.documents(1)]).toMatchObject([
    { queue: '経理', name, reason: { message: name } },
    documents,
  ]);
});

test('the filters on documents give what a plain loop gives, over several blocks', async () => {
  const [store, random] = [await newStore(), seeded(21)];
  await store.accept(['a', 'b', 'a'].map((queue) => arrival(queue)));
  const pick = (list) => list[random(list.length)];
  const all = [];
  for (const id of [1, 2, 3]) {
    const documents = Array.from({ length: 3000 }, () => ({
      ...{ file: 'a.pdf', firstPage: 1, pages: 1, status: pick(['in-force', 'in-force', 'copy']) },
      fields: Object.entries({
        code: pick(['007', '7', 'A7', '']),
        total: pick([`${random(900) - 99}`, '7.00', 'n/a', '']),
      }),
    }));
    store.change([{ id, documents }]);
    all.unshift(...store.documents(id).reverse());
  }
  for (let round = 0; round < 60; round++) {
    const [least, span, code] = [random(900) - 99, pick([0, 9, 999]), pick(['007', '7', 'A7'])];
    const [queue, before] = [pick(['a', 'b', undefined]), pick([undefined, 4096, 4097, 1 + random(9000)])];
    const where = [`total>=${least}`, `total<=${least + span}`, `code=${code}`].map(parseCondition);
    const wanted = all.filter(({ id, job, status, fields: [[, own], [, total]] }) => {
      const isInRange = total !== '' && Number(total) >= least && Number(total) <= least + span;
      const isOfQueue = !queue || (job === 2) === (queue === 'b');
      return status === 'in-force' && id < (before ?? Infinity) && isOfQueue && own === code && isInRange;
    });
    expect([...store.documentIds({ where, before, queues: queue && [queue] })]).toEqual(wanted.map(({ id }) => id));
  }
  const [id] = store.documentIds({ where: [parseCondition('total=7')] });
  expect(store.document(id).fields[1]).toEqual(['total', '7.00']);
});
