// Writes examples/invoice.prn and month-end.prn: made-up invoices, sent in the way that IBM's appendix recommends.
// usage: npm run generate
const fs = require('node:fs');
const path = require('node:path');
const { wrapJob } = require('../dist/emulator/wrap');
const { DEFAULT_SETTINGS } = require('../dist/job/settings');
const { bitmapOf, iocaSegment } = require('../test/support/image-coders');
const { block, esx, job, sjis, word } = require('../test/support/streams');

const COLUMN = 120;
const LINE = 360;
const ROWS = 18;
const FIRST_ROW = 18;
const TABLE = [6, 16, 52, 60, 66, 77, 90];

const PAGE_FORMAT = [esx(0x46, 0, 0, 0x13, 0, 0), esx(0x02, 0x3c), esx(0x03, 0x28)];
const at = (line, column) => [esx(0x1d, 3, word((line - 1) * LINE)), esx(0x1c, 3, word((column - 1) * COLUMN))];
const large = (text) => [esx(0x20, 0x20, 0x20, 2), text, esx(0x20, 0x10, 0x10, 2)];
const bold = (text) => [esx(0x0e, 0x17), text, esx(0x0e, 0x18)];

/** Three waves in a ring. */
function logo(size) {
  const isBlack = (px, py) => {
    const [x, y] = [(2 * px + 1) / size - 1, (2 * py + 1) / size - 1];
    const radius = Math.hypot(x, y);
    const wave = [-0.36, 0, 0.36].some((level) => Math.abs(y - level - 0.11 * Math.sin(x * 5.2)) < 0.075);
    return radius < 0.98 && (radius > 0.88 || (radius < 0.8 && !wave));
  };
  const steps = [...Array(size).keys()];
  return bitmapOf(steps.map((y) => steps.map((x) => Number(isBlack(x, y))).join('')));
}

/** A grid of boxes, as ESX 16 rows. `edges` are the columns whose left sides are ruled. */
function grid(firstLine, heights, edges, thickLines = []) {
  const [left, right] = [edges[0], edges.at(-1)];
  const ruled = heights.reduce((lines, height) => [...lines, lines.at(-1) + height], [firstLine]);
  const last = ruled.at(-1);
  return Array.from({ length: last - firstLine + 1 }, (_, i) => {
    const line = firstLine + i;
    const weight = line === firstLine || line === last || thickLines.includes(line) ? 2 : Number(ruled.includes(line));
    const cells = Array.from({ length: right }, (_, cell) => {
      const column = cell + 1;
      const vertical = line === last || !edges.includes(column) ? 0 : column === left || column === right ? 2 : 1;
      return ((column >= left && column < right ? weight : 0) << 4) | vertical;
    });
    return [at(line, 1), esx(0x16, 1, cells), '\r\n'];
  });
}

function form() {
  const image = iocaSegment(logo(150), { coding: 'ibm-mmr', order: 'ridic', dpi: 240 });
  const headings = [
    [9, '日付'],
    [29, '品名・規格'],
    [54, '数量'],
    [61, '単位'],
    [70, '単価'],
    [82, '金額'],
  ];
  const totals = FIRST_ROW + ROWS;
  return job(
    esx(0x01, 0x68, 0x01),
    PAGE_FORMAT,
    [at(2, 40), large(bold('請求書')), at(4, 1), esx(0x16, 1, Array(35).fill(0), Array(20).fill(0x20)), '\r\n'],
    [at(2, 68), '請求番号', at(3, 68), '請求日', at(4, 68), 'ページ'],
    [at(9, 1), esx(0x16, 1, Array(5).fill(0), Array(42).fill(0x10)), '\r\n'],
    [at(7, 54), esx(0x89, image), at(7, 63), bold('株式会社みなと見本商事')],
    [at(8, 63), '〒100-0000', at(9, 63), '東京都見本区港町1丁目2番3号', at(10, 63), 'TEL 03-0000-0000'],
    [at(11, 63), '登録番号 T0000000000000'],
    [at(11, 6), '毎度ありがとうございます。', at(12, 6), '下記のとおりご請求申し上げます。'],
    grid(13, [1, 2], [6, 48]),
    [at(13, 18), 'ご請求金額（税込）\r\n'],
    grid(13, [1, 2], [54, 72, 81, 90]),
    [at(13, 58), 'お支払期限', at(13, 75), '承認', at(13, 84), '担当'],
    grid(FIRST_ROW - 1, Array(ROWS + 1).fill(1), TABLE, [FIRST_ROW]),
    headings.map(([column, text]) => [at(FIRST_ROW - 1, column), text]),
    grid(totals, [1, 1, 1], [60, 77, 90]),
    ['小計', '消費税（10%）', '合計'].map((text, i) => [at(totals + i, 62), text]),
    grid(totals + 1, [4], [6, 55]),
    ['お振込先', '  見本銀行 港町支店 当座 0000000', '  ｶ)ﾐﾅﾄﾐﾎﾝｼﾖｳｼﾞ', '  振込手数料は貴社にてご負担ください。'].map(
      (text, i) => [at(totals + 1 + i, 7), text],
    ),
    esx(0x01, 0x65, 0x00),
  );
}

const GOODS = [
  ['コピー用紙 A4 500枚×10冊', '箱', 4280],
  ['連続伝票用紙 15×11 2枚複写', '箱', 8900],
  ['インクリボン 黒', '本', 1650],
  ['窓付封筒 長3 1000枚', '箱', 6200],
  ['ﾌﾗｯﾄﾌｧｲﾙ A4-S ﾌﾞﾙｰ', '冊', 88],
  ['油性ボールペン 0.7mm', '本', 95],
  ['クラフトテープ 50mm×50m', '巻', 210],
  ['段ボール箱 100サイズ', '枚', 168],
  ['荷札ラベル 12面 100枚', '袋', 1980],
];
const CUSTOMERS = [
  { postcode: '530-0000', address: '大阪府見本市中央3丁目4番5号', name: '浪速例示工業株式会社', count: 14 },
  { postcode: '460-0000', address: '愛知県見本市栄町6番地', name: '有限会社尾張サンプル', count: 6 },
  { postcode: '060-0000', address: '北海道見本市北1条西7丁目', name: '北国試験物産株式会社', count: 18 },
];
const LARGE_CUSTOMER = { postcode: '810-0000', address: '福岡県見本市天神8番9号', name: '筑紫仮名運輸株式会社' };

const padEnd = (text, width) => text + ' '.repeat(width - sjis(text).length);
const figure = (value, width) => value.toLocaleString('en').padStart(width);

/** Plain text placed with spaces and line ends. Only what is not text travels in blocks. */
function invoicePage({ postcode, address, name, count, index, pageLabel, carried = 0, goesOn = false }) {
  const number = `26120${index + 1}`;
  const lines = [];
  const put = (line, column, ...parts) => (lines[line - 1] = [' '.repeat(column - 1), ...parts]);
  const enlarged = (text) => large(text).map((part) => (part === text ? text : block(part)));
  let subtotal = carried;
  for (let row = 0; row < count; row++) {
    const [item, unit, price] = GOODS[(row * 4 + index) % GOODS.length];
    const quantity = (price < 500 ? 20 : 2) * (1 + ((row * 5 + index * 3) % 7));
    const date = `11月${String(2 + Math.floor(row * 1.6)).padStart(2)}日`;
    put(
      FIRST_ROW + row,
      7,
      `${date}  ${padEnd(item, 35)}${figure(quantity, 7)}   ${unit}  ${figure(price, 10)}${figure(quantity * price, 13)}`,
    );
    subtotal += quantity * price;
  }
  const tax = Math.floor(subtotal / 10);
  const sums = goesOn ? [subtotal] : [subtotal, tax, subtotal + tax];
  sums.forEach((value, i) => put(FIRST_ROW + ROWS + i, 77, figure(value, 12)));
  put(2, 78, number.padStart(12));
  put(3, 78, '2026/12/01'.padStart(12));
  put(4, 78, pageLabel.padStart(12));
  put(6, 6, `〒${postcode}`);
  put(7, 6, address);
  put(8, 6, `${name}  御中`);
  // The amount and the date lie in the middle of boxes that are two lines high.
  const amount = enlarged(goesOn ? '  次頁に記載' : `\\${figure(subtotal + tax, 0)}-`.padStart(12));
  const down = (twips) => block('\r', esx(0x1d, 4, word(twips)));
  put(14, 1, down(84), ' '.repeat(14), amount, down(96), ' '.repeat(55), '2026年12月28日', block(esx(0x0e, 0x13)));
  const code39 = esx(0x40, word(0), word(0), 0x01, 0x01, [18, 18, 48, 48, 18, 480, 0, 0].map(word));
  put(FIRST_ROW + ROWS + 4, 68, block(code39, esx(0x42, word(0), word(0), 0x20, number)));
  // The line end outside the block is the terminal emulator's, which ignore mode drops.
  return { subtotal, bytes: [Array.from(lines, (line) => [line ?? [], '\r\n', block('\r\n')]), block('\f')] };
}

function run(pages, banner = []) {
  return job(
    banner,
    block(esx(0x14, 0x00)),
    '\r\n',
    wrapJob(form(), DEFAULT_SETTINGS, () => {}),
    '\r\n',
    block(PAGE_FORMAT, esx(0x62, 0x10, 0x01)),
    '\r\n',
    pages.map(({ bytes }) => bytes),
    block(esx(0x62, 0x1f), esx(0x14, 0x01)),
  );
}

function twoPageInvoice(customer, index) {
  const first = invoicePage({ ...customer, index, count: ROWS, pageLabel: '1 / 2', goesOn: true });
  return [first, invoicePage({ ...customer, index, count: 5, pageLabel: '2 / 2', carried: first.subtotal })];
}

const SAMPLES = {
  'invoice.prn': run(
    CUSTOMERS.map((customer, index) =>
      invoicePage({ ...customer, index, pageLabel: `${index + 1} / ${CUSTOMERS.length}` }),
    ),
  ),
  'month-end.prn': run(
    [
      ...CUSTOMERS.map((customer, index) => invoicePage({ ...customer, index, pageLabel: '1 / 1' })),
      ...twoPageInvoice(LARGE_CUSTOMER, CUSTOMERS.length),
    ],
    '*** JOB SEPARATOR ***  SEIKYU  2026/12/01\r\n\f',
  ),
};

for (const [name, bytes] of Object.entries(SAMPLES)) fs.writeFileSync(path.join(__dirname, '../examples', name), bytes);
