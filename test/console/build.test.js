const fs = require('node:fs');
const path = require('node:path');
const { ROOT, scratch, tool } = require('../support/run');

test('a build first removes the output whose source is gone', () => {
  const root = scratch();
  const kept = ['.tsbuildinfo', 'job/settings/index.d.ts', 'job/settings/index.js'];
  const stale = ['job/settings.js', 'job/settings.d.ts', 'bundle/render.cache'];
  for (const name of ['src/job/settings/index.ts', ...[...kept, ...stale].map((output) => `dist/${output}`)]) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), '');
  }
  fs.cpSync(path.join(ROOT, 'scripts/prune-dist.js'), path.join(root, 'scripts/prune-dist.js'));
  tool(process.execPath, [path.join(root, 'scripts/prune-dist.js')]);
  expect(fs.readdirSync(path.join(root, 'dist'), { recursive: true }).sort()).toEqual(
    [...kept, 'job', 'job/settings'].sort(),
  );
});

test("the browser's bundle has its source map and Preact's licence beside it", () => {
  const read = (name) => fs.readFileSync(path.join(ROOT, 'dist/console/browser', name), 'utf8');
  expect(JSON.parse(read('app.js.map')).sources).toContain('../../../src/console/browser/app.tsx');
  expect(read('preact-LICENSE.txt')).toContain('Jason Miller');
});
