// Finds what raw fax data does not state: its width, coding and bit order.
import { BitReader } from './bits';
import { type Coding, lostRows, type Outcome, surveyPage } from './page';
import { RowReader } from './row-reader';

const MAX_WIDTH = 65535;
const SAMPLE_BYTES = 16384;
const SAMPLE_ROWS = 40;

/** The row lengths of T.4, for A6 to A3 paper at 200 to 1200 dpi. */
const FAX_WIDTHS = [864, 1216, 1728, 2048, 2432, 2592, 3072, 3456, 3648, 4096, 4864, 5184, 6144, 7296, 10368];

export interface G3Layout {
  coding: 'mh' | 'mr';
  lowBitFirst: boolean;
  width: number;
}

/** Gives a function that finds the commonest width among the next rows of runs, or 0. It leaves the position alone. */
export function widthFinder(bits: BitReader, coding: Coding): () => number {
  const row = new RowReader(bits, MAX_WIDTH);
  return () => {
    const start = bits.position;
    const votes = new Map<number, number>();
    for (let rows = 0; rows < (coding === 'ibm-mmr' ? 1 : SAMPLE_ROWS); rows++) {
      let eols = 0;
      let oneDimensional = true;
      for (; bits.takeEol(); eols++) oneDimensional = coding === 'mh' || bits.take(1) === 1;
      if (eols > 2 && rows > 0) break;
      const rowStart = bits.position;
      const width = oneDimensional ? row.measure1d() : 0;
      if (width > 0) votes.set(width, (votes.get(width) ?? 0) + 1);
      bits.position = rowStart;
      if (!bits.seekEol()) break;
    }
    bits.position = start;
    return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
  };
}

interface Trial extends G3Layout {
  outcome: Outcome;
  /** The rows that were read whole. */
  good: number;
}

function merit({ good, outcome, width }: Trial): number {
  const usualWidthBonus = FAX_WIDTHS.includes(width) ? 0.5 : 0;
  const endMarkBonus = outcome.end === 'mark' ? 0.01 : 0;
  return good / (outcome.rows + 1) + endMarkBonus + usualWidthBonus;
}

function trials(bytes: Uint8Array, givenWidth: number): Trial[] {
  // However long the fill before the first EOL is, the sample must hold rows.
  const start = Math.max(0, bytes.findIndex((byte) => byte !== 0) - 2);
  const found = [false, true].flatMap((lowBitFirst) => {
    const bits = new BitReader(bytes.subarray(start, start + SAMPLE_BYTES), lowBitFirst);
    return (['mh', 'mr'] as const).flatMap((coding) => {
      const width = givenWidth || widthFinder(bits, coding)();
      if (width === 0) return [];
      const outcome = surveyPage(bits, { coding, width, maxRows: Infinity });
      return [{ coding, lowBitFirst, width, outcome, good: outcome.rows - lostRows(outcome) }];
    });
  });
  return found.filter(({ good }) => good > 0).sort((a, b) => merit(b) - merit(a));
}

/** The reading under which the first page decodes best. */
export function detectG3(bytes: Uint8Array, givenWidth: number): G3Layout | undefined {
  return trials(bytes, givenWidth)[0];
}

/** Any bytes can pass for a row or two, so the less usual the width, the more proof is asked for. */
export function holdsG3Rows(head: Uint8Array): boolean {
  return trials(head, 0).some(({ width, outcome, good }) => {
    if (outcome.end === 'mark' && good === outcome.rows) return width >= 8;
    if (FAX_WIDTHS.includes(width)) return good >= 2 && good >= outcome.rows / 4;
    return width >= 32 && good >= 8 && good >= outcome.rows * 0.75;
  });
}
