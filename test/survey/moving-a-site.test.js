// Runs the commands of docs/moving-a-site.md in order, and checks what the page quotes.
const fs = require('node:fs');
const path = require('node:path');
const { needs } = require('../support/needs');
const { pagesprint, ROOT, tool } = require('../support/run');
const { job } = require('../support/streams');
const { capture, run } = require('./site');

const PAGE = fs.readFileSync(path.join(ROOT, 'docs/moving-a-site.md'), 'utf8');
const STEPS = /^ {4}pagesprint (?<command>.*)$|^```(?<kind>text|json)\n(?<quoted>[^]*?)^```/gm;

needs('pdftotext', 'pdfimages')('the page leads from captured jobs to a run with no warnings', () => {
  const cwd = capture({
    '1201.prn': run(1, '東京商事', '大阪物産'),
    '1202.prn': run(1, '京都工業'),
    '1203.prn': job('LIST\r\n'),
  });
  const blank = job(0x01, Array(40).fill(0x06), 0x02, '\r\n', 0x03, Array(40).fill(0x06), 0x04);
  pagesprint(['render', '-', '-o', 'blank-form.tif', '--paper', 'A4', '--dpi', '100'], { cwd, input: blank });
  const results = [];
  for (const { groups } of PAGE.matchAll(STEPS)) {
    if (groups.command) results.push(pagesprint(groups.command.split(' '), { cwd }));
    else if (groups.kind === 'json') fs.writeFileSync(path.join(cwd, 'rules.json'), groups.quoted);
    else expect(results.findLast(({ stdout }) => stdout.includes('understood')).stdout).toContain(groups.quoted);
  }
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(results.map(({ stderr }) => stderr).join()).not.toContain('warning');
  const [first, taught] = results.map(({ stdout }) => stdout);
  expect(first).toMatch(/called but missing\n {2}01: 2 jobs/);
  expect(taught).toContain('ESX F4: unknown');
  expect(taught).not.toMatch(/missing|ESX F[12]: unknown/);
  const pdf = path.join(cwd, 'run.pdf');
  expect(tool('pdftotext', [pdf, '-']).toString().replace(/\s/g, '')).toBe('京都工業御中12,000円');
  expect(tool('pdfimages', ['-list', pdf]).toString()).toMatch(/^ +1 +0 +stencil/m);
});
