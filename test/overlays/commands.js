const path = require('node:path');
const { pagesprint, saved, scratch } = require('../support/run');
const { esx, job } = require('../support/streams');

const call = (id) => esx(0x62, 0x00, id);

/** A new library, with the commands that use it. */
function newLibrary() {
  const dir = path.join(scratch(), 'forms');
  const overlay = (...args) => pagesprint(['overlay', ...args, '--overlays', dir]);
  return {
    dir,
    overlay,
    /** Adds a form that must be taken, and gives the warnings. */
    add(id, file, ...flags) {
      const { status, stderr } = overlay('add', id, file, ...flags);
      if (status !== 0) throw new Error(stderr);
      return stderr;
    },
    /** Renders a job that must give no warning, and gives the output's path. */
    render(name, parts = [call(1), 'DATA'], ...flags) {
      const output = path.join(scratch(), name);
      const args = [
        'render',
        saved('job.prn', job(...parts)),
        '-o',
        output,
        '--overlays',
        dir,
        '--dpi',
        '100',
        ...flags,
      ];
      expect(pagesprint(args)).toMatchObject({ status: 0, stderr: '' });
      return output;
    },
  };
}

module.exports = { call, newLibrary };
