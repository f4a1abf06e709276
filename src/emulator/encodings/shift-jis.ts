import { readFileSync } from 'node:fs';
import { packagePath } from '../../system/package-path';

const TABLE_FILE = packagePath('assets/shift-jis.json');

export const YEN = 0xa5;
export const OVERLINE = 0x203e;
export const FULL_WIDTH_SPACE = 0x3000;

// The pairs that changed places between JIS C 6226-1978 and JIS X 0208, as IBM's code pages 932 and 943 differ.
const SWAPPED_PAIRS =
  '鰺鯵鶯鴬蠣蛎攪撹竈竃灌潅諫諌堯尭頸頚昻昂礦砿蘂蕊靱靭賤賎壺壷礪砺檮梼濤涛邇迩蠅蝿檜桧槇槙儘侭藪薮遙遥籠篭熙煕瑤瑶';

export const isLead = (byte: number): boolean => (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc);
export const isTrail = (byte: number): boolean => byte >= 0x40 && byte <= 0xfc && byte !== 0x7f;

/** The character of each single byte, or 0. */
export const SINGLES = Uint16Array.from({ length: 256 }, (_, byte) => {
  if (byte === 0x5c) return YEN;
  if (byte === 0x7e) return OVERLINE;
  if (byte >= 0x20 && byte < 0x7f) return byte;
  return byte >= 0xa1 && byte <= 0xdf ? 0xff61 + byte - 0xa1 : 0;
});

const tables: { 1990?: Uint16Array; 1978?: Uint16Array; reverse?: Uint16Array } = {};

function buildDoubles(): Uint16Array {
  const table = new Uint16Array(0x10000);
  const bytes = Buffer.from(table.buffer);
  // As scripts/shift-jis-table.js writes it.
  const rows = JSON.parse(readFileSync(TABLE_FILE, 'utf8')) as Record<string, string>;
  for (const [lead, row] of Object.entries(rows)) {
    bytes.write(row.replaceAll(' ', '\0'), 2 * ((Number(lead) << 8) | 0x40), 'utf16le');
  }
  return table;
}

function swapPairs(table: Uint16Array): Uint16Array {
  const partners = new Map(
    [...SWAPPED_PAIRS].map((kanji, i) => [kanji.charCodeAt(0), SWAPPED_PAIRS.charCodeAt(i ^ 1)]),
  );
  return table.map((character) => partners.get(character) ?? character);
}

/** The character of each two-byte code, or 0. */
export function doubles(order: '1990' | '1978' = '1990'): Uint16Array {
  return (tables[order] ??= order === '1990' ? buildDoubles() : swapPairs(doubles()));
}

/** The Shift_JIS code of a character beyond ASCII, or 0. Of several, it is the one that Windows writes. */
export function shiftJisCode(codePoint: number): number {
  if (!tables.reverse) {
    const reverse = (tables.reverse = new Uint16Array(0x10000));
    SINGLES.forEach((character, byte) => (reverse[character] = byte));
    doubles().forEach((character, code) => {
      const isNecCopy = reverse[character] >> 8 === 0xed || reverse[character] >> 8 === 0xee;
      if (character && (!reverse[character] || isNecCopy)) reverse[character] = code;
    });
  }
  return tables.reverse[codePoint] ?? 0;
}
