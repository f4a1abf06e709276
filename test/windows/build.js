// Builds the MSI and the zip once, for all the files here.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { buildPackages } = require('../../scripts/windows/package');
const { findTool } = require('../support/needs');

const TOOLS = [
  'wine',
  'wineserver',
  'ld',
  'wixl',
  'msiinfo',
  'zip',
  'unzip',
  'micromamba',
  'cupsd',
  'dbus-daemon',
  'gs',
  'convert',
  'pamflip',
];

module.exports = function build() {
  if (!TOOLS.every(findTool)) return;
  const work = fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-windows-'));
  process.on('exit', () => fs.rmSync(work, { recursive: true, force: true }));
  process.env.WINDOWS_PACKAGES = JSON.stringify(buildPackages(work, work));
};
module.exports.TOOLS = TOOLS;
