const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const ROOT = path.resolve(__dirname, '../..');
const CLI = path.join(ROOT, 'dist/cli/main.js');
const maxBuffer = 1 << 30;

const folders = [];
afterAll(async () => {
  // Windows deletes no database that a test still has open.
  const unlessOpen = (error) => error.code === 'EBUSY' || Promise.reject(error);
  for (const folder of folders) await fs.promises.rm(folder, { recursive: true, force: true }).catch(unlessOpen);
});

/** A new folder, removed when the test file ends. */
function scratch() {
  folders.push(fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-test-')));
  return folders.at(-1);
}

/** Writes a file in a new scratch folder and gives its path. */
function saved(name, content) {
  const file = path.join(scratch(), name);
  fs.writeFileSync(file, content);
  return file;
}

/** Runs the real command. */
function pagesprint(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { maxBuffer, ...options });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** Runs someone else's program and gives its output as bytes. It throws when the program fails. */
const tool = (name, args, options = {}) => execFileSync(name, args, { maxBuffer, stdio: 'pipe', ...options });

module.exports = { CLI, ROOT, pagesprint, saved, scratch, tool };
