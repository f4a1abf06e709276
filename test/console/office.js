// A service with a config file, which the tests of one file share.
const fs = require('node:fs');
const path = require('node:path');
const { scratch } = require('../support/run');
const { Site, until } = require('../support/service');

class Office extends Site {
  constructor() {
    super(scratch());
    this.configFile = path.join(this.root, 'config.json');
  }

  /** Each queue gets a folder of its own name, and they share the output folder. */
  configure(queues, top = {}) {
    const withFolders = Object.entries(queues).map(([name, queue]) => {
      fs.mkdirSync(path.join(this.in, name), { recursive: true });
      return [name, { folder: `in/${name}`, ...queue }];
    });
    const config = {
      state: 'state',
      out: 'out',
      settle: 0.05,
      web: 0,
      ...top,
      queues: Object.fromEntries(withFolders),
    };
    fs.writeFileSync(this.configFile, JSON.stringify(config));
  }

  open() {
    return this.run(['--config', this.configFile]);
  }

  /** Drops a file, and gives its job's id once that is in a state. */
  async send(queue, name, bytes, state = 'done') {
    this.drop(`${queue}/${name}`, bytes);
    const isIt = (job) => job.name === name && job.state === state;
    return (await until(async () => (await this.jobs()).find(isIt), `${name} to be ${state}`)).id;
  }
}

module.exports = { Office };
