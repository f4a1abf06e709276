// Builds the MSI and the zip, on Linux. It needs wixl and zip, and micromamba unless --node gives Node for Windows.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const manifest = require('../../package.json');

const ROOT = path.join(__dirname, '../..');
// From 22.16 Node's own SQLite can search, so neither libsql nor the Visual C++ runtime is needed.
const NODE = 'nodejs>=22.16,<23';
const LEFT_OUT = ['libsql', '@libsql', '@neon-rs'];
const ONLY_FOR_DEVELOPERS = /\.(map|[cm]?ts|tsbuildinfo)$/;

function run(program, args, options) {
  try {
    return execFileSync(program, args, { maxBuffer: 1 << 28, stdio: ['pipe', 'pipe', 'inherit'], ...options });
  } catch (error) {
    throw error.code === 'ENOENT' ? new Error(`${program} is needed; see docs/development.md`) : error;
  }
}

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const writeForWindows = (file, text) => fs.writeFileSync(file, text.replace(/\r?\n/g, '\r\n'));

function filesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  return names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
}

/** conda-forge's package holds the Node project's own node.exe, and unlike npm's also its licence. */
function fetchNode(folder) {
  run('micromamba', [
    'create',
    '-y',
    '-q',
    '-p',
    folder,
    '--platform',
    'win-64',
    '--no-deps',
    '-c',
    'conda-forge',
    NODE,
  ]);
  const record = fs.readdirSync(path.join(folder, 'conda-meta')).find((name) => name.startsWith('nodejs-'));
  const unpacked = JSON.parse(read(folder, 'conda-meta', record)).extracted_package_dir;
  fs.copyFileSync(path.join(unpacked, 'info/licenses/LICENSE'), path.join(folder, 'LICENSE'));
  return folder;
}

function installProduct(app) {
  const own = [...manifest.files.filter((name) => !name.startsWith('!')), 'README.md', 'LICENSE'];
  for (const name of [...own, 'package.json', 'package-lock.json']) {
    fs.cpSync(path.join(ROOT, name), path.join(app, name), { recursive: true });
  }
  const flags = '--omit=dev --os=win32 --cpu=x64 --ignore-scripts --no-bin-links --no-audit --no-fund';
  run('npm', ['ci', '--prefix', app, ...flags.split(' ')]);
  for (const name of LEFT_OUT) fs.rmSync(path.join(app, 'node_modules', name), { recursive: true, force: true });
  for (const name of filesIn(app)) if (ONLY_FOR_DEVELOPERS.test(name)) fs.rmSync(path.join(app, name));
}

/** A few packages name the MIT licence, and leave out its text. */
function licenceOf(folder) {
  const files = filesIn(folder).filter((name) => /(^|\/)(licen[cs]e|copying|notice)[^/]*$/i.test(name));
  if (files.length > 0) return files.map((name) => read(folder, name)).join('\n');
  const { name, license, author = `the authors of ${name}` } = JSON.parse(read(folder, 'package.json'));
  if (license !== 'MIT') throw new Error(`${name} has no licence text`);
  return read(ROOT, 'LICENSE').replace(/^Copyright .*/m, `Copyright (c) ${author.name ?? author}`);
}

function licences(app, node) {
  const locked = Object.entries(JSON.parse(read(app, 'package-lock.json')).packages);
  const packages = locked.filter(([place]) => place && fs.existsSync(path.join(app, place)));
  const texts = [
    ['pagesprint', `${read(app, 'LICENSE')}\n${read(app, 'NOTICE.md')}\n${read(app, 'dist/LICENSES.txt')}`],
    ['Preact', read(app, 'dist/console/browser/preact-LICENSE.txt')],
    ['Node.js', read(node, 'LICENSE')],
    ...packages.map(([place, { version }]) => [
      `${place.split('node_modules/').at(-1)} ${version}`,
      licenceOf(path.join(app, place)),
    ]),
    ['Compiled code', read(__dirname, 'built-in-licences.txt')],
  ];
  return texts.map(([title, text]) => `==== ${title} ====\n\n${text}`).join('\n\n');
}

/** Fills `folder` with what the MSI and the zip both hold. `node` has node.exe and its LICENSE. */
function assemble(folder, node) {
  const app = path.join(folder, 'app');
  installProduct(app);
  fs.copyFileSync(path.join(node, 'node.exe'), path.join(folder, 'node.exe'));
  for (const name of ['pagesprint.cmd', 'set-up.cmd']) writeForWindows(path.join(folder, name), read(__dirname, name));
  writeForWindows(path.join(folder, 'LICENSES.txt'), licences(app, node));
}

function buildMsi(folder, file, version) {
  const list = `${folder}.wxs`;
  const others = filesIn(folder).filter((name) => name !== 'node.exe');
  const heat = '--prefix ./ --directory-ref INSTALLDIR --component-group Files --var var.Source --win64';
  fs.writeFileSync(
    list,
    run('wixl-heat', heat.split(' '), { cwd: folder, input: others.map((name) => `./${name}\n`).join('') }),
  );
  const values = [`Version=${version}`, `Source=${path.basename(folder)}`, 'Win64=yes'].flatMap((value) => [
    '-D',
    value,
  ]);
  const sources = [path.join(__dirname, 'pagesprint.wxs'), list];
  run('wixl', ['--arch', 'x64', ...values, '-o', file, ...sources], { cwd: path.dirname(folder) });
}

/** `work` keeps Node and the assembled folder. */
function buildPackages(out, work, node = fetchNode(path.join(work, 'node'))) {
  const folder = path.join(work, 'pagesprint');
  const [msi, zip] = ['msi', 'zip'].map((ending) => path.resolve(out, `pagesprint-${manifest.version}-x64.${ending}`));
  assemble(folder, node);
  fs.mkdirSync(out, { recursive: true });
  buildMsi(folder, msi, manifest.version);
  fs.rmSync(zip, { force: true });
  run('zip', ['-qr', zip, 'pagesprint'], { cwd: work });
  return { msi, zip, folder };
}

if (require.main === module) {
  const work = fs.mkdtempSync(path.join(os.tmpdir(), 'pagesprint-windows-'));
  try {
    const { values } = parseArgs({
      options: { out: { type: 'string', default: 'release' }, node: { type: 'string' } },
    });
    const { msi, zip } = buildPackages(values.out, work, values.node);
    console.log(`${msi}\n${zip}`);
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

module.exports = { buildMsi, buildPackages };
