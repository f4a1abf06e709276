// A real session in this process, with real files, whose finished jobs go to a list instead of a queue.
const { EventEmitter } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { Outages } = require('../../dist/spool/runtime/outages');
const { parseSession } = require('../../dist/spool/config/session-address');
const { Session } = require('../../dist/spool/intake/sessions/session');
const { scratch } = require('../support/run');
const { until } = require('../support/service');
const { afterTest } = require('../support/spool');
const { mockHost } = require('./hosts');

function startSession(uri, limits) {
  const state = scratch();
  const incoming = path.join(state, 'incoming');
  fs.mkdirSync(incoming);
  const rig = {
    jobs: [],
    beforeAccept: async () => {},
    /** No job can begin until there is room again. */
    fillDisk: () => fs.rmdirSync(incoming),
    makeRoom: () => fs.mkdirSync(incoming),
    stored: (count) => until(() => rig.jobs.length >= count && rig.jobs, `${count} jobs`, 30_000),
    problem: () => until(() => rig.session.info.problem?.message, 'a problem', 30_000),
  };
  async function accept(arrivals) {
    await rig.beforeAccept();
    for (const { reason, ...arrival } of arrivals) {
      rig.jobs.push({ ...arrival, reason: reason?.message, data: fs.readFileSync(arrival.file, 'hex') });
    }
    return arrivals;
  }
  const log = { info() {}, error() {} };
  const { signal } = new AbortController();
  rig.outages = new Outages(log, signal);
  const context = {
    config: { state, idleTimeout: 90, maxJobBytes: 1e6, ...limits },
    store: { accept, folder: { path: (...parts) => path.join(state, ...parts) } },
    outages: rig.outages,
    notices: new EventEmitter(),
    log,
    signal,
    fail: (error) => Promise.reject(error),
  };
  rig.config = context.config;
  rig.session = new Session(context, 'default', parseSession(uri));
  afterTest(() => rig.session.close());
  return rig;
}

/** A session that has just connected to a mock host. `options` end its URI. */
async function connected(protocol, options = '', limits = {}) {
  const host = await mockHost(protocol);
  const rig = startSession(host.uri + options, limits);
  return { host, rig, peer: await host.accept() };
}

async function started(protocol, limits) {
  const all = await connected(protocol, '', limits);
  await all.peer.start();
  return all;
}

module.exports = { connected, started, startSession };
