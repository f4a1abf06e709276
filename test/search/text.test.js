// What counts as the same text, and where it lies on a page.
const { openJob } = require('../../dist/job/job');
const { resolveSettings } = require('../../dist/job/settings');
const { fold, wordsOf } = require('../../dist/spool/search/fold');
const { hitBoxes } = require('../../dist/spool/search/hit-boxes');
const { esx, job } = require('../support/streams');

const finds = (search, text) => wordsOf(search).every((word) => fold(text).includes(word));

async function firstPage(bytes, settings = {}) {
  for await (const page of openJob(bytes, resolveSettings(settings)).pages()) return page;
}

test.each([
  ['請求書', '請　求　書'],
  ['請 求 書', '御請求書'],
  ['山田 太郎', '山田太郎'],
  ['1234567', '¥1,234,567-'],
  ['１，２３４', '1234'],
  ['234,', '1,234,567'],
  ['acme', 'ＡＣＭＥ'],
  ['ヤマダ', 'ﾔﾏﾀﾞ ﾀﾛｳ'],
  ['ﾊﾟﾝ', 'ハ゜ン'],
  ['12月3日', '12 月  3 日'],
  ['\\500', '￥500'],
  ['"acme ltd"', 'ACME    LTD'],
  ['𠮷田', '𠮷　田'],
])('%s finds %s', (search, text) => expect(finds(search, text)).toBe(true));

test.each([
  ['1234', '12 34'],
  ['1234', '12, 34'],
  ['山田', '山\n田'],
  ['ヤマタ', 'ﾔﾏﾀﾞ'],
  ['請 求 書', '書を請い求める'],
  ['"山田 太郎"', '山田花子 鈴木太郎'],
])('%s does not find %j', (search, text) => expect(finds(search, text)).toBe(false));

describe('the boxes of hits', () => {
  /** Each box as its line, first column and width, at 6 lpi and 10 cpi from the first run. */
  const places = (page, search) => {
    const origin = page.marks.find(({ kind }) => kind === 'text');
    const place = ({ x, y, width }) => [(y - origin.y) / 240 + 1, (x - origin.x) / 144 + 1, width / 144];
    return hitBoxes(page, search).map((box) => place(box).map(Math.round));
  };

  test('cover just the cells of each hit, with its spaces, commas and voicing marks', async () => {
    const page = await firstPage(job('No 請　求　書\r\nｽｽﾞｷ ﾔﾏﾀﾞ 1,234,567 ﾔﾏﾀﾞ\r\n'));
    expect(places(page, '請求書')).toEqual([[1, 4, 10]]);
    expect(places(page, 'ヤマダ 2345')).toEqual([
      [2, 6, 4],
      [2, 21, 4],
      [2, 13, 5],
    ]);
    expect(places(page, '書ス')).toEqual([]);
  });

  test('follow an amount that was folded at the edge of the paper', async () => {
    const page = await firstPage(job('A', ' '.repeat(10), '0123456789'.repeat(20)), { paper: 'A4' });
    const boxes = hitBoxes(page, '0123456789'.repeat(20));
    expect(new Set(boxes.map(({ y }) => y)).size).toBe(3);
  });

  test('lie in a form and on a turned run', async () => {
    const [run] = (await firstPage(job(esx(0x01), 'AB山田'))).marks;
    const form = { marks: [{ ...run, x: 100, y: 200 }] };
    const marks = [
      { kind: 'form', x: 1000, y: 1000, scale: 0.5, form },
      { ...run, x: 5000, y: 5000, rotation: 90 },
      { ...run, decorative: true },
    ];
    const { height } = run.style;
    expect(hitBoxes({ marks }, '山')).toEqual([
      { x: 1050 + 144, y: 1100, width: 144, height: height / 2 },
      { x: 5000 - height, y: 5288, width: height, height: 288 },
    ]);
  });
});
