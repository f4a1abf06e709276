// A mutating fuzzer. A target, a file in targets/, exports seeds() and run(bytes). run catches the errors that the
// product is meant to give; anything else that it throws is a finding. It may return a short string that describes
// the outcome: an input with a new outcome joins the pool, which steers mutation towards deeper paths.
const fs = require('node:fs');
const path = require('node:path');
const { seeded } = require('../support/random');

const EDGES = [0x00, 0x01, 0x0a, 0x0c, 0x0d, 0x1b, 0x20, 0x7e, 0x7f, 0x80, 0xfe, 0xff];
const MAX_POOL = 2000;
const MAX_INPUT = 200_000;

const targetNames = () => fs.readdirSync(path.join(__dirname, 'targets')).map((file) => path.basename(file, '.js'));

function mutate(input, pool, random) {
  const at = random(random(2) ? input.length : Math.min(input.length, 64));
  const span = 1 + random(random(4) ? 4 : 64);
  const splice = (removed, added) => Buffer.concat([input.subarray(0, at), added, input.subarray(at + removed)]);
  const donor = pool[random(pool.length)];
  const from = random(donor.length);
  const mutations = [
    () => splice(1, Buffer.of(input[at] ^ (1 << random(8)))),
    () => splice(1, Buffer.of(random(256))),
    () => splice(1, Buffer.of(input[at] + random(9) - 4)),
    () => splice(span, Buffer.alloc(span, EDGES[random(EDGES.length)])),
    () => splice(span, Buffer.alloc(0)),
    () => splice(0, donor.subarray(from, from + span * 4)),
    () => splice(0, Buffer.concat(Array(1 + random(50)).fill(input.subarray(at, at + span)))),
    () => input.subarray(0, random(input.length + 1)),
  ];
  return mutations[random(mutations.length)]().subarray(0, MAX_INPUT);
}

/** Runs a target while `more(runs)` holds. `onInput` sees each input before it runs. */
async function fuzz(name, { seed, more, onInput = () => {} }) {
  const target = require(`./targets/${name}`);
  const random = seeded(seed);
  const pool = (await target.seeds()).map((bytes) => Buffer.from(bytes));
  const seedCount = pool.length;
  const outcomes = new Set();
  let runs = 0;
  for (; more(runs); runs++) {
    let input = pool[random(random(2) ? seedCount : pool.length)];
    for (let steps = 1 + random(5); steps > 0; steps--) input = mutate(input, pool, random);
    onInput(input);
    const outcome = await target.run(Buffer.from(input));
    if (outcomes.has(outcome) || pool.length >= MAX_POOL) continue;
    outcomes.add(outcome);
    pool.push(input);
  }
  return { runs, outcomes: outcomes.size };
}

module.exports = { fuzz, targetNames };
