const fs = require('node:fs');
const { svgToPdf } = require('../../dist/overlay-tools/import/svg');
const { rasterisePdf } = require('../../dist/render/bitmap/pdfium');
const { needs, shared } = require('../support/needs');
const { saved, tool } = require('../support/run');

const withPoppler = needs('pdftotext');

async function drawn(body) {
  const notes = [];
  const svg = body.includes('<svg')
    ? body
    : `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="160">${body}</svg>`;
  const { pdf } = await svgToPdf(svg, 1e8, (note) => notes.push(note.message));
  return { pdf, notes };
}

const textOf = (pdf) =>
  tool('pdftotext', ['-raw', saved('form.pdf', pdf), '-'])
    .toString()
    .replace(/\s+/g, '');

/** Each word's left edge, in the SVG's pixels. */
function wordsOf(pdf) {
  const html = tool('pdftotext', ['-bbox', saved('form.pdf', pdf), '-']).toString();
  return [...html.matchAll(/<word xMin="([\d.]+)".*>(.*)</g)].map(([, x, word]) => [word, Math.round(x / 0.75)]);
}

async function pictureOf(pdf) {
  const { channels, data } = await rasterisePdf(pdf, 400, 160);
  const at = (x, y) => [...data.subarray((y * 400 + x) * channels, (y * 400 + x + 1) * channels)];
  /** The bounds of the ink in a band of rows. */
  const inkBetween = (top, bottom) => {
    const dots = [];
    for (let y = top; y < bottom; y++) for (let x = 0; x < 400; x++) if (at(x, y)[0] < 160) dots.push([x, y]);
    const [xs, ys] = [0, 1].map((axis) => dots.map((dot) => dot[axis]));
    return {
      left: Math.min(...xs),
      width: Math.max(...xs) - Math.min(...xs),
      height: Math.max(...ys) - Math.min(...ys),
    };
  };
  return { at, inkBetween };
}

withPoppler.each(['', 'xml:space="preserve"'])('a full-width space is one em wide (%s)', async (space) => {
  const { pdf, notes } = await drawn(
    `<text x="30" y="50" font-size="24" ${space}>\u3000\u3000年&#x3000;\u3000月</text>`,
  );
  expect(
    wordsOf(pdf)
      .map(([word, x]) => [word.trim(), x])
      .filter(([word]) => word),
  ).toEqual([
    ['年', 78],
    ['月', 150],
  ]);
  expect(notes).toEqual([]);
});

withPoppler.each([
  '<text x="60" y="20" font-size="24" writing-mode="tb">一ー一</text>',
  '<style>g>.v{writing-mode:vertical-rl}</style><g><text class="v" font-size="24"><tspan x="15%" y="20">一ー一</tspan></text></g>',
  '<g style="writing-mode:tb-rl;font:24px serif" transform="translate(60 0)"><text y="56" text-anchor="middle">一ー一</text></g>',
])('vertical text runs down, upright, with its long vowel turned: %s', async (body) => {
  const { pdf, notes } = await drawn(body);
  const { inkBetween } = await pictureOf(pdf);
  const [first, vowel, last] = [20, 44, 68].map((top) => inkBetween(top, top + 24));
  for (const { left, width, height } of [first, last]) {
    expect(Math.abs(left + width / 2 - 60)).toBeLessThan(2);
    expect(width).toBeGreaterThan(3 * height);
  }
  expect(vowel.height).toBeGreaterThan(3 * vowel.width);
  expect([textOf(pdf), ...notes]).toEqual(['一ー一']);
});

withPoppler('a switch gives the first child that can be drawn', async () => {
  const { pdf, notes } = await drawn(
    '<switch><foreignObject><p>合計</p></foreignObject><text y="20">合計</text><text y="40">second</text></switch>' +
      '<switch><text y="60" systemLanguage="de">Datum</text><text y="60" systemLanguage="en,ja">日付</text></switch>',
  );
  expect([textOf(pdf), ...notes]).toEqual(['合計日付']);
});

needs('shared', 'pdftotext')("draw.io's shortened label is drawn, with a warning", async () => {
  const { pdf, notes } = await drawn(fs.readFileSync(shared('corpus/forms/drawio-labels.svg'), 'utf8'));
  expect([textOf(pdf), ...notes]).toEqual(['ClickHereto...', expect.stringMatching(/HTML label/)]);
});

withPoppler('a character comes from a face that has it, or is marked and named', async () => {
  const { pdf, notes } = await drawn('<text y="20" font-family="OCR-B">1番&#x2611;&#x20B9F;&amp;&lt;</text>');
  expect([textOf(pdf), ...notes]).toEqual(['1番〓𠮟&<', expect.stringMatching(/lack ☑, drawn as 〓/)]);
});

test('a gradient with alpha shows what lies under it, in bitmaps too', async () => {
  const stops = '<stop stop-color="#fff" stop-opacity="1"/><stop offset="1" stop-color="#fff" stop-opacity="0"/>';
  const sheet = 'width="400" height="160"';
  const { pdf } = await drawn(
    `<linearGradient id="g">${stops}</linearGradient><rect ${sheet}/><rect ${sheet} fill="url(#g)"/>`,
  );
  const { at } = await pictureOf(pdf);
  for (const x of [40, 200, 360]) expect(Math.abs(at(x, 80)[0] - 255 * (1 - x / 400))).toBeLessThan(8);
});

test('styles cascade as in a browser', async () => {
  const sheet = '/* a */ :root{--ink:#00f} g .a{fill:var(--ink)} .b{fill:#00f} #c{fill:hsl(240 100% 50%)!important}';
  const own = [
    'class="a"',
    'class="b" style="fill:#f00"',
    'id="c" style="fill:#f00"',
    'fill="light-dark(#00f, #fff)" style="fill:light-dark(Red, #fff)"',
  ];
  const rects = own.map((attributes, i) => `<rect x="${20 * i}" width="20" height="20" ${attributes}/>`);
  const { pdf, notes } = await drawn(`<style>${sheet}</style><g>${rects.join('')}</g>`);
  const { at } = await pictureOf(pdf);
  expect([10, 30, 50, 70].map((x) => at(x, 10).join())).toEqual(['0,0,255', '255,0,0', '0,0,255', '255,0,0']);
  expect(notes).toEqual([]);
});

test.each([
  ['<foreignObject><p>a</p></foreignObject>', /foreignObject elements are not drawn/],
  ['<text><tref href="#a"/></text>', /tref elements/],
  ['<rect width="9" height="9" filter="url(#f)"/>', /filter property/],
  ['<rect width="9" height="9" fill="blurple"/>', /colour blurple/],
  ['<style>rect:nth-child(2){fill:red}</style>', /style for "rect:nth-child\(2\)"/],
  ['<use href="other.svg#a"/>', /other files/],
])('%s is reported', async (body, note) => {
  expect((await drawn(body)).notes).toEqual([expect.stringMatching(note)]);
});
