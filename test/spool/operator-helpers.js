// For tests of what an operator does.
const fs = require('node:fs');
const path = require('node:path');
const { execFile } = require('node:child_process');
const { ROOT } = require('../support/run');
const { page, rawJob } = require('../support/spool');
const { job } = require('../support/streams');

const pagesOf = (count, word = 'P') => job(...Array.from({ length: count }, (_, index) => page(`${word}${index + 1}`)));
const events = ({ history }) => history.map(({ event }) => event).join(' ');

/** Runs a command on a site's state, with any `input` that the site has. It does not block, since the stand-in printers live in this process. */
function command(site, ...args) {
  const words = [path.join(ROOT, 'dist/cli/main.js'), ...args.map(String), '--state', site.state];
  return new Promise((resolve) => {
    const done = (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr });
    execFile(process.execPath, words, done).stdin.end(site.input);
  });
}

/** What a command gives with --json. */
const jsonOf = async (site, ...args) => JSON.parse((await command(site, ...args, '--json')).stdout);

function configure(site, config) {
  const content = typeof config === 'string' ? config : JSON.stringify({ state: 'state', settle: 0.05, ...config });
  fs.writeFileSync(path.join(site.root, 'config.json'), content);
}

const startConfigured = (site, options) => site.run(['--config', 'config.json'], options);

async function killAndRestart(site, meanwhile = () => {}) {
  await site.stop('SIGKILL');
  await meanwhile();
  await startConfigured(site);
}

/** Sends raw jobs to the first queue. */
async function send(site, ...jobs) {
  for (const bytes of jobs) await rawJob(site.ports.raw, bytes);
}

const health = async (site) => (await fetch(new URL('/health', site.ready.web))).json();

module.exports = { command, configure, events, health, jsonOf, killAndRestart, pagesOf, send, startConfigured };
