const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('./support/run');

const SRC = path.join(ROOT, 'src');
const sources = fs
  .readdirSync(SRC, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => ({ file: path.join(SRC, name), text: fs.readFileSync(path.join(SRC, name), 'utf8') }));

test('at most 20 places load a module late', () => {
  const places = sources.flatMap(({ text }) => text.match(/\brequire\(|await import\(/g) ?? []);
  expect(places.length).toBeGreaterThan(0);
  expect(places.length).toBeLessThanOrEqual(20);
});

test('no module needs itself to run, by any path', () => {
  const importsOf = ({ file, text }) =>
    [...text.matchAll(/^import (?!type )[^;]*from '(\.[^']*)';/gm)].flatMap(([, name]) => {
      const target = path.resolve(path.dirname(file), name.replace(/\.js$/, ''));
      return [`${target}.ts`, path.join(target, 'index.ts')];
    });
  const left = new Map(sources.map((source) => [source.file, importsOf(source)]));
  for (let before = Infinity; left.size < before;) {
    before = left.size;
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
