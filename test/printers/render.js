// Runs `render` without blocking this process, whose stand-in printers must answer it.
const { execFile } = require('node:child_process');
const { CLI, saved } = require('../support/run');
const { rawPrinter } = require('../support/spool');

function renderWith(env, bytes, ...flags) {
  return new Promise((resolve) => {
    const done = (error, _, stderr) => resolve({ status: error?.code ?? 0, stderr });
    const args = [CLI, 'render', saved('請求.prn', bytes), ...flags];
    execFile(process.execPath, args, { env: { ...process.env, ...env } }, done);
  });
}

const render = (bytes, ...flags) => renderWith({}, bytes, ...flags);

/** What a raw port gets: each connection's bytes in `received`, and all of them in `stream`. */
async function sentFor(bytes, ...flags) {
  const { uri, received } = await rawPrinter();
  return { ...(await render(bytes, '--printer', uri, ...flags)), received, stream: Buffer.concat(received) };
}

module.exports = { render, renderWith, sentFor };
