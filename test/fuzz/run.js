// usage: npm run fuzz -- TARGET [SECONDS] [SEED]
// The target runs in a worker, so that a hang or runaway memory is seen from outside and its input is kept.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');
const { fuzz, targetNames } = require('./fuzzer');

const HANG_MS = 20_000;
const MAX_RSS = 600e6;

async function work({ name, seconds, seed, state, current }) {
  const end = Date.now() + seconds * 1000;
  const onInput = (input) => {
    current.set(input);
    state[1] = input.length;
    state[0]++;
  };
  parentPort.postMessage(await fuzz(name, { seed, more: () => Date.now() < end, onInput }));
}

function watch(name, seconds, seed) {
  const state = new Int32Array(new SharedArrayBuffer(8));
  const current = new Uint8Array(new SharedArrayBuffer(1 << 18));
  const fail = (reason) => {
    const file = path.join(os.tmpdir(), `fuzz-${name}-${seed}.bin`);
    fs.writeFileSync(file, current.subarray(0, state[1]));
    console.log(`${name}: FAILED at run ${state[0]}, input kept in ${file}\n${reason}`);
    process.exit(1);
  };
  let peak = 0;
  let seen = { runs: 0, at: Date.now() };
  setInterval(() => {
    peak = Math.max(peak, process.memoryUsage.rss());
    if (peak > MAX_RSS) fail(`memory reached ${Math.round(peak / 1e6)} MB`);
    if (state[0] !== seen.runs) seen = { runs: state[0], at: Date.now() };
    else if (Date.now() - seen.at > HANG_MS) fail('hang');
  }, 100);
  new Worker(__filename, { workerData: { name, seconds, seed, state, current } })
    .on('error', (error) => fail(error.stack))
    .on('message', ({ runs, outcomes }) => {
      console.log(
        `${name}: ${seconds} s, seed ${seed}, ${runs} runs, ${outcomes} outcomes, ${Math.round(peak / 1e6)} MB`,
      );
      process.exit(0);
    });
}

if (isMainThread) {
  const [name, seconds = 600, seed = 1] = process.argv.slice(2);
  if (targetNames().includes(name)) watch(name, Number(seconds), Number(seed));
  else console.log(`usage: npm run fuzz -- ${targetNames().join('|')} [SECONDS] [SEED]`);
} else {
  work(workerData);
}
