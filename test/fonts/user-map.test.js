const iconv = require('iconv-lite');
const { fontsFor } = require('../../dist/job/fonts');
const { DEFAULT_SETTINGS } = require('../../dist/job/settings');
const { saved } = require('../support/run');

const fontsWith = (...parts) =>
  fontsFor({ ...DEFAULT_SETTINGS, userMap: saved('map.txt', Buffer.concat(parts.map((part) => Buffer.from(part)))) });

test('a stray byte in a UTF-8 map is named by its line, even where Shift_JIS could read the file', () => {
  expect(() => fontsWith('# Nu', [0xeb], ' Bôfö\nF040 髙\n')).toThrow(/line 1 is not valid UTF-8/);
  expect(() => fontsWith('F041 U+20BB7\nF040 髙', [0xeb], '\n')).toThrow(/line 2 is not valid UTF-8/);
});

test('a map in Shift_JIS is read, unless it is damaged too', () => {
  const map = iconv.encode('# 外字の表\r\nF040 髙\r\n', 'cp932');
  expect(fontsWith(map).searchText(0xe000)).toBe('髙');
  expect(() => fontsWith(map, 'F041 ', [0x85], '\r\n')).toThrow(/line 3 is not valid/);
});
