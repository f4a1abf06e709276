const { needs } = require('../support/needs');
const { pagesprint, saved, scratch, tool } = require('../support/run');
const { esx, job } = require('../support/streams');

const slipForm = (title) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="8in" height="3.5in"><text x="500" y="60">${title}</text></svg>`;

let forms;
beforeAll(() => {
  forms = scratch();
  for (const [id, title] of Object.entries({ '02': 'ORIGINAL', '03': 'COPY', '04': 'RECEIPT' })) {
    pagesprint(['overlay', 'add', id, saved('form.svg', slipForm(title)), '--overlays', forms]);
  }
});

function render(input, ...flags) {
  const pdf = `${scratch()}/a.pdf`;
  const { stderr } = pagesprint(['render', saved('a.prn', input), '-o', pdf, '--overlays', forms, ...flags]);
  const sheets = tool('pdftotext', ['-layout', pdf, '-']).toString().split('\f').slice(0, -1);
  const size = /Page size: +([\d.]+ x [\d.]+)/.exec(tool('pdfinfo', [pdf]).toString())[1];
  return { stderr, size, sheets: sheets.map((text) => text.trim().split(/\s+/).join(' ')) };
}

// Slips of 21 lines with no FF: only the form tells where one ends.
const slips = (...names) => job(names.map((name) => `${'\r\n'.repeat(9)}${name}${'\r\n'.repeat(12)}`));

needs('pdftotext')('--parts prints each page once on each form', () => {
  expect(render(slips('A', 'B'), '--parts', '02,03')).toEqual({
    stderr: '',
    size: '576 x 252',
    sheets: ['ORIGINAL A', 'COPY A', 'ORIGINAL B', 'COPY B'],
  });
});

needs('pdftotext')('with --up, a whole set lies on one sheet', () => {
  const { sheets, stderr } = render(slips('A', 'B'), '--parts', '02,03,04', '--up', '3', '--reduce', 'A4');
  expect([sheets, stderr]).toEqual([['ORIGINAL A COPY A RECEIPT A', 'ORIGINAL B COPY B RECEIPT B'], '']);
});

needs('pdftotext')('--overlay-when picks the form by what a page says, in place of --overlay', () => {
  const flags = ['--overlay', '02', '--overlay-when', '領収=04', '--overlay-when', 'A=B=03'];
  const { sheets } = render(slips('X', '領　収', 'A=B'), ...flags);
  expect(sheets).toEqual(['ORIGINAL X', 'RECEIPT 領 収', 'COPY A=B']);
});

needs('pdftotext')('a part may be a form that the job registers, and a missing one is reported', () => {
  const input = job(esx(0x01, 0x68, 0x05), 'OWN', esx(0x01, 0x65, 0), '\r\nDATA');
  const { sheets, stderr } = render(input, '--parts', '05,09');
  expect(sheets).toEqual(['OWN DATA', 'DATA']);
  expect(stderr).toContain('overlay 09 is not in the library');
});
