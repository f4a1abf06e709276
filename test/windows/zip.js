// A machine with the zip unpacked on it.
const fs = require('node:fs');
const { tool } = require('../support/run');
const { PACKAGES, onC, switchOn } = require('./wine');

const PROGRAM = 'C:\\帳票 tools\\pagesprint';

async function withZip() {
  const windows = await switchOn(PROGRAM);
  if (!fs.existsSync(onC('帳票 tools'))) tool('unzip', ['-q', PACKAGES.zip, '-d', onC('帳票 tools')]);
  return windows;
}

module.exports = { PROGRAM, withZip };
