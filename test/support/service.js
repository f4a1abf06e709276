// The real spool service in a process of its own. It uses nothing of jest, so that the benchmark can share it.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const readline = require('node:readline');
const { setTimeout: sleep } = require('node:timers/promises');
const { infoOf } = require('../../dist/spool/operations/views');
const { StateFolder } = require('../../dist/spool/store/folder');
const { openReader } = require('../../dist/spool/store/open');

const CLI = path.resolve(__dirname, '../../dist/cli/main.js');
const FINISHED = ['done', 'failed', 'held', 'cancelled', 'dismissed'];

/** Waits until `check` gives something true, and gives that. */
async function until(check, what = String(check), ms = 90_000) {
  for (const end = Date.now() + ms; Date.now() < end; await sleep(25)) {
    const value = await check();
    if (value) return value;
  }
  throw new Error(`waited in vain for ${what}`);
}

/** A service's folders under `root`, over as many runs as a test needs. */
class Site {
  #opened;

  constructor(root) {
    this.root = root;
    [this.in, this.out, this.state] = ['in', 'out', 'state'].map((name) => path.join(root, name));
    fs.mkdirSync(this.in, { recursive: true });
    this.log = [];
  }

  /** The usual arguments, then `flags`. */
  start(...flags) {
    return this.run([this.in, '--out', this.out, '--state', this.state, '--settle', '0.1', ...flags]);
  }

  /** Ends once the service is ready. `wrapper` is a command to run it under, and `node` are options for Node. */
  async run(args, { env, node = [], wrapper = [], cli = CLI, command = 'watch' } = {}) {
    const [program, ...rest] = [...wrapper, process.execPath, ...node, cli, command, ...args.map(String)];
    const child = (this.child = spawn(program, rest, { cwd: this.root, env: { ...process.env, ...env } }));
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    this.ended = once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }));
    // `serve` keeps standard output for people.
    this.said = '';
    if (command === 'serve') child.stdout.on('data', (text) => (this.said += text));
    this.ready = await new Promise((resolve, reject) => {
      readline.createInterface({ input: command === 'serve' ? child.stderr : child.stdout }).on('line', (line) => {
        if (command === 'serve' && !line.startsWith('{')) return;
        const entry = JSON.parse(line);
        this.log.push(entry);
        if (entry.msg === 'ready') resolve(entry);
      });
      this.ended.then((end) => reject(Object.assign(new Error(`the service ended: ${stderr}`), end)));
    });
    this.ports = { lpd: this.ready.lpd, raw: this.ready.queues[0]?.raw };
    return this;
  }

  /** Runs `serve` on the folder `office`, and gives the last address that it prints. */
  async serve(flags = [], options = {}) {
    this.home = path.join(this.root, 'office');
    this.state = path.join(this.home, '.pagesprint');
    await this.run([this.home, '--web', 0, ...flags], { ...options, command: 'serve' });
    return until(() => this.said.match(/https?:\S+(?=\n$)/)?.[0]);
  }

  stop(signal = 'SIGTERM') {
    this.child?.kill(signal);
    return this.ended;
  }

  /** Puts a whole file in the watched folder. */
  drop(name, bytes) {
    fs.writeFileSync(path.join(this.in, name), bytes);
  }

  /** The state folder's reader. Migration and recovery replace the database, and then it is opened again. */
  async store() {
    const folder = new StateFolder(this.state);
    const inode = fs.statSync(folder.database, { throwIfNoEntry: false })?.ino;
    if (!inode || this.#opened?.inode !== inode) this.#opened = { inode, store: await openReader(folder) };
    return this.#opened.store;
  }

  /** The jobs as `jobs list --json` gives them, with what else is stored of them. Oldest first. */
  async jobs() {
    const store = await this.store();
    return [...store.jobs()].reverse().map((job) => ({ ...job, ...infoOf(store, job) }));
  }

  /** Waits until there are this many jobs and none is under way, and gives them. */
  finished(count) {
    return until(async () => {
      const jobs = await this.jobs();
      return jobs.length >= count && jobs.every(({ state }) => FINISHED.includes(state)) && jobs;
    }, `${count} finished jobs`).catch((error) => {
      throw new Error(`${error.message}; the log ends ${JSON.stringify(this.log.slice(-5))}`);
    });
  }

  /** Waits until each of these jobs is in a state, and gives them. */
  reaches(state, ...ids) {
    return until(async () => {
      const jobs = (await this.jobs()).filter((job) => ids.includes(job.id) && job.state === state);
      return jobs.length === ids.length && jobs;
    }, `jobs ${ids} to be ${state}`);
  }

  logged(pattern) {
    return this.log.filter(({ msg }) => pattern.test(msg));
  }

  hears(pattern) {
    return until(() => this.logged(pattern)[0], `a log line like ${pattern}`);
  }

  outputs() {
    return fs.readdirSync(this.out, { recursive: true }).sort();
  }
}

module.exports = { Site, sleep, until };
