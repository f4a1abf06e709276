const fs = require('node:fs');
const path = require('node:path');
const { Linter } = require('eslint');
const { configs } = require('typescript-eslint');
const lintConfig = require('../eslint.config');
const { ENTRY_POINTS } = require('../scripts/bundle');
const { ROOT } = require('./support/run');

const SRC = path.join(ROOT, 'src');
const sources = fs
  .readdirSync(SRC, { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => ({ file: path.join(SRC, name), text: fs.readFileSync(path.join(SRC, name), 'utf8') }));

const entryPoints = ENTRY_POINTS.map((name) => path.join(SRC, `${name}.ts`));

test('at most 20 places load a module late, besides the table of commands', () => {
  const others = sources.filter(({ file }) => file !== path.join(SRC, 'cli/start.ts'));
  const places = others.flatMap(({ text }) => text.match(/\brequire\(|await import\(/g) ?? []);
  expect(places.length).toBeGreaterThan(0);
  expect(places.length).toBeLessThanOrEqual(20);
});

const importsOf = ({ file, text }) =>
  [...text.matchAll(/^import (?!type )[^;]*from '(\.[^']*)';/gm)].flatMap(([, name]) => {
    const target = path.resolve(path.dirname(file), name.replace(/\.js$/, ''));
    return [`${target}.ts`, `${target}.tsx`, path.join(target, 'index.ts')];
  });

test('no module imports an entry point, which the build replaces by a bundle', () => {
  expect(sources.flatMap(importsOf).filter((file) => entryPoints.includes(file))).toEqual([]);
});

test('only packagePath depends on where its own file lies, which is elsewhere in a bundle', () => {
  const users = sources.filter(({ text }) => /__(dir|file)name|require\.resolve\('\./.test(text));
  expect(users.map(({ file }) => path.basename(file))).toEqual(['package-path.ts']);
});

test('no module needs itself to run, by any path', () => {
  const left = new Map(sources.map((source) => [source.file, importsOf(source)]));
  for (let before = Infinity; left.size < before;) {
    before = left.size;
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});

test.each([
  ['spool/model/job.ts', "export type { Store } from '../store/store';", true],
  ['spool/store/store.ts', "export type Context = import('../runtime/context').Context;", true],
  ['spool/search/find.ts', "import '../render/task';", true],
  ['spool/search/find.ts', "import '../../render/pdf/writer';", false],
  ['spool/intake/sessions/session.ts', "require('../../operations/views');", true],
  ['spool/store/store.ts', "export type { Job } from '../model/job';", false],
  ['spool/service/run.ts', "import '../../cli/watch';", true],
])('the linter holds the layers in %s: %s', (file, code, isRefused) => {
  const found = new Linter({ cwd: ROOT }).verify(code, [...lintConfig, configs.disableTypeChecked], `src/${file}`);
  expect(found.map(({ ruleId }) => ruleId)).toEqual(isRefused ? ['no-restricted-syntax'] : []);
});
