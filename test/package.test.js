const fs = require('node:fs');
const path = require('node:path');
const { BUNDLED_PACKAGES } = require('../scripts/bundle');
const { FILES } = require('../scripts/reference-docs');
const { findTool, needs } = require('./support/needs');
const { ROOT, scratch, tool } = require('./support/run');

const INSTALL_MS = 600_000;

test.each(Object.keys(FILES))('%s is what `npm run generate` writes', (name) => {
  expect(fs.readFileSync(path.join(ROOT, name), 'utf8')).toBe(FILES[name]());
});

test.each(BUNDLED_PACKAGES)('%s, which is bundled, has its notice and its licence', (name) => {
  const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
  expect(read('NOTICE.md')).toContain(`- ${name}, copyright`);
  expect(read('dist/LICENSES.txt')).toContain(read(`node_modules/${name}/LICENSE`));
});

test('every link between the docs leads to a file', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ];
  const targets = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => {
      const links = fs.readFileSync(path.join(ROOT, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g);
      return [...links].map(([, link]) => path.join(ROOT, path.dirname(page), link));
    });
  expect(targets.length).toBeGreaterThan(10);
  expect(targets.filter((target) => !fs.existsSync(target))).toEqual([]);
});

/** The environment of a user who has no compiler: each build tool is hidden behind one that fails. */
function bareEnvironment() {
  const bin = scratch();
  for (const name of ['cc', 'c++', 'gcc', 'g++', 'clang', 'make', 'python', 'python3']) {
    fs.symlinkSync(findTool('false'), path.join(bin, name));
  }
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(?!config_registry)/.test(name));
  const folders = process.env.PATH.split(path.delimiter).filter((folder) => !folder.startsWith(ROOT));
  return { ...Object.fromEntries(inherited), PATH: [bin, ...folders].join(path.delimiter) };
}

const SOURCES = {
  tarball(cwd) {
    const [{ filename }] = JSON.parse(
      tool('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', cwd], { cwd: ROOT }),
    );
    return path.join(cwd, filename);
  },
  'git URL': () => `git+file://${ROOT}`,
};

needs('npm', 'git', 'pdftotext').each(Object.keys(SOURCES))(
  'installed from a %s, it renders a Japanese job with no compiler',
  (source) => {
    const cwd = scratch();
    const options = { cwd, env: bareEnvironment() };
    fs.writeFileSync(path.join(cwd, 'package.json'), '{}');
    tool('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', SOURCES[source](cwd)], options);
    for (const output of ['a.pdf', 'p-%d.png']) {
      tool(
        './node_modules/.bin/pagesprint',
        ['render', 'node_modules/pagesprint/examples/invoice.prn', '-o', output],
        options,
      );
    }
    expect(tool('pdftotext', ['a.pdf', '-'], { cwd }).toString()).toContain('株式会社みなと見本商事');
    expect(fs.existsSync(path.join(cwd, 'p-3.png'))).toBe(true);
  },
  INSTALL_MS,
);
