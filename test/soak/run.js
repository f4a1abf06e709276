// usage: npm run soak -- [mail] [KILLS] [SEED]
// Kills the service again and again while jobs arrive by folder, LPD and raw port. The seed fixes the choices, but not
// the timing. Exits 1, and keeps its folder, if a job was lost, cut in silence, or doubled by the service.
const assert = require('node:assert');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { seeded } = require('../support/random');
const { Site, sleep, until } = require('../support/service');
const { count, textsOf } = require('./count');
const { soakMail } = require('./mail');
const senders = require('./senders');

const FLAGS = ['--lpd', 0, '--raw', 0, '--settle', 0.05];
const DRAIN_MS = 1_800_000;

class Soak {
  /** The jobs that their senders saw taken. */
  taken = [];
  #unsent = {};
  #lastId = 0;
  #isUp = false;
  #onHalfClose = () => {};
  #startMs = 300;

  constructor(site, seed) {
    this.site = site;
    this.random = seeded(seed);
  }

  /** One life of the service. A tenth end while it starts, which is when it recovers from the kill before. */
  async live() {
    const { site, random } = this;
    const began = performance.now();
    site.log.length = 0;
    const starting = site.start(...FLAGS);
    if (random(10) === 0) {
      starting.catch(() => {});
      await sleep(this.#startMs * (0.6 + random(40) / 100));
      return this.#kill();
    }
    await starting;
    assert.deepEqual(site.logged(/damaged/), [], 'a kill damaged the state folder');
    this.#startMs = performance.now() - began;
    this.#isUp = true;
    const sending = Object.keys(senders).map((way) => this.#keepSending(way));
    await this.#moment();
    await this.#kill();
    await Promise.all(sending);
  }

  /** A last life, in which the senders try again and the queue empties. Gives the service's records. */
  async finish() {
    const { site } = this;
    await site.start(...FLAGS);
    for (const way of Object.keys(this.#unsent))
      assert(await this.#send(way), `a running service refused a ${way} job`);
    const isEmpty = (folder) => fs.readdirSync(folder).length === 0;
    const store = await site.store();
    await until(() => isEmpty(site.in) && store.counts('default').waiting === 0, 'the queue to empty', DRAIN_MS);
    await site.stop();
    return site.jobs();
  }

  /** At any time; or just after a raw job has been sent; or while PDFs are being delivered. */
  async #moment() {
    const { site, random } = this;
    const kind = random(3);
    if (kind === 0) return sleep(random(this.#startMs / 2));
    if (kind === 1) {
      await new Promise((resolve) => (this.#onHalfClose = resolve));
      // A timer cannot wait for less than a millisecond.
      for (const end = performance.now() + random(5000) / 1000; performance.now() < end;);
      return undefined;
    }
    await site.hears(/job done/);
    return sleep(random(60));
  }

  async #kill() {
    this.#isUp = false;
    const { signal, stderr } = await this.site.stop('SIGKILL');
    assert(signal === 'SIGKILL' && stderr === '', `the service ended by itself: ${stderr}`);
  }

  async #keepSending(way) {
    while (this.#isUp) {
      await this.#send(way);
      await sleep(this.random(80));
    }
  }

  /** Like a real sender, it keeps a job until it has seen it taken. */
  async #send(way) {
    const { site, random } = this;
    const job = (this.#unsent[way] ??= { id: `J${++this.#lastId}`, way, pages: 1 + random(6), attempts: 0 });
    job.attempts++;
    const isTaken = await senders[way](site, job, { random, onHalfClose: () => this.#onHalfClose() });
    if (isTaken) {
      this.taken.push(job);
      delete this.#unsent[way];
    }
    return isTaken;
  }
}

async function run(kills, seed) {
  const site = new Site(fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-soak-')));
  process.on('exit', () => site.stop('SIGKILL'));
  const soak = new Soak(site, seed);
  const began = performance.now();
  for (let done = 1; done <= kills; done++) {
    await soak.live();
    if (done % 50 === 0) console.error(`${done} kills, ${soak.taken.length} jobs`);
  }
  const records = await soak.finish();
  const { rows, strays, isSound } = count(soak.taken, await textsOf(site.out));
  for (const [way, row] of Object.entries(rows)) {
    row.setAside = records.filter(({ source, state }) => source === way && state !== 'done').length;
  }
  const litter = fs.readdirSync(site.out).filter((name) => !name.endsWith('.pdf'));
  console.table(rows);
  console.log(`${strays} PDFs of no job, ${litter.length} other files in the output folder`);
  console.log(`${kills} kills, seed ${seed}, ${Math.round((performance.now() - began) / 1000)} s`);
  if (isSound) return fs.rmSync(site.root, { recursive: true });
  console.log(`FAILED; the folders are kept in ${site.root}`);
  process.exitCode = 1;
}

const isMail = process.argv[2] === 'mail';
const [kills = isMail ? 100 : 1000, seed = 1] = process.argv.slice(isMail ? 3 : 2).map(Number);
if (Number.isInteger(kills) && kills > 0 && Number.isInteger(seed)) (isMail ? soakMail : run)(kills, seed);
else {
  console.error('usage: npm run soak -- [mail] [KILLS] [SEED]');
  process.exitCode = 2;
}
