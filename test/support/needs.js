const fs = require('node:fs');
const path = require('node:path');

const SHARED = path.resolve(__dirname, '../../../shared');

const shared = (...parts) => path.join(SHARED, ...parts);

function findTool(name) {
  const folders = [...process.env.PATH.split(path.delimiter), '/usr/sbin'];
  return folders.map((folder) => path.resolve(folder, name)).find((file) => fs.existsSync(file));
}

/**
 * Gives `test` where the named programs (and 'shared', the folder beside the checkout) are there. Elsewhere the test
 * is skipped with the reason in sight, except in CI with ../shared, where it fails.
 */
function needs(...names) {
  const missing = names.filter((name) => !(name === 'shared' ? fs.existsSync(SHARED) : findTool(name)));
  if (missing.length === 0) return test;
  const reason = `needs ${missing.map((name) => (name === 'shared' ? '../shared' : name)).join(', ')}`;
  const standIn = (title) => {
    if (process.env.CI && fs.existsSync(SHARED)) return test(title, () => Promise.reject(new Error(reason)));
    process.stderr.write(`skipped, ${reason}: ${title}\n`);
    return test.skip(`${title} (${reason})`, () => {});
  };
  return Object.assign(standIn, { each: () => standIn });
}

module.exports = { findTool, needs, shared };
