const fs = require('node:fs');
const path = require('node:path');
const { SETTING_NAMES } = require('../../dist/job/settings');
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

test('there are words for every setting, and for every key that the page names', () => {
  const read = (name) => fs.readFileSync(path.join(ROOT, 'assets/console', name), 'utf8');
  const words = JSON.parse(read('words.en.json'));
  const inPage = [...read('index.html').matchAll(/data-(?:word|label)="([^"]+)"/g)].map(([, key]) => key);
  const keys = [...inPage, ...SETTING_NAMES.map((name) => `setting.${name}`)];
  const wordFor = (key) => key.split('.').reduce((group, name) => group?.[name], words);
  expect(keys.filter((key) => typeof wordFor(key) !== 'string')).toEqual([]);
});
