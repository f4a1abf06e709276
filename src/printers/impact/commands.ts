// The commands of the two 24-pin languages. Each is in a manual or sent by a driver; docs/impact-printers.md lists them.
import { ESC } from '../../emulator/stream/tokens';
import { TWIPS_PER_DOT, TWIPS_PER_INCH } from '../../page/page';

/** Distances are dots of 1/180 in. */
export interface ImpactCommands {
  name: string;
  start: number[];
  /** Leaves the printer as it is at power-on. */
  end: number[];
  /** Makes this the top of the form. It gives undefined for a length that it cannot state exactly. */
  pageLength(twips: number, isContinuous: boolean): number[] | undefined;
  /** A feed is a multiple of this. */
  feedStep: number;
  feed(dots: number): number[];
  /** A place along the line is a multiple of this. */
  moveStep: number;
  moveTo(dot: number): number[];
  /** Three bytes follow for each column. */
  image(columns: number): number[];
}

const SIXTH = TWIPS_PER_INCH / 6;
const PITCHES = Array.from({ length: 255 }, (_, at) => at + 1);

const highFirst = (value: number): number[] => [value >> 8, value & 0xff];

/** A length as whole lines, at a pitch of whole units. */
function inLines(twips: number, unit: number, mostLines: number): { lines: number; pitch: number } | undefined {
  const fits = (pitch: number): boolean => twips % (pitch * unit) === 0 && twips / (pitch * unit) <= mostLines;
  const pitch = fits(SIXTH / unit) ? SIXTH / unit : PITCHES.find(fits);
  return pitch ? { lines: twips / (pitch * unit), pitch } : undefined;
}

const LONGEST_ESCP_PAGE = 22 * TWIPS_PER_INCH;

export const ESCP: ImpactCommands = {
  name: 'ESC/P',
  // Printing in one direction keeps vertical rules straight.
  start: [ESC, 0x40, ESC, 0x55, 1],
  end: [ESC, 0x40],
  pageLength(twips) {
    const form = twips <= LONGEST_ESCP_PAGE ? inLines(twips, TWIPS_PER_DOT, 127) : undefined;
    return form && [ESC, 0x33, form.pitch, ESC, 0x43, form.lines, ESC, 0x4f];
  },
  feedStep: 1,
  feed: (dots) => (dots > 255 ? [ESC, 0x4a, 255, ...ESCP.feed(dots - 255)] : [ESC, 0x4a, dots]),
  moveStep: 3,
  moveTo: (dot) => [ESC, 0x24, (dot / 3) & 0xff, (dot / 3) >> 8],
  image: (columns) => [ESC, 0x2a, 0x27, columns & 0xff, columns >> 8],
};

const FEED_UNIT = TWIPS_PER_INCH / 120;
const esx = (code: number, ...params: number[]): number[] => [ESC, 0x7e, code, ...highFirst(params.length), ...params];
const linePitch = (units: number): number[] => [ESC, 0x25, 0x39, ...highFirst(units)];

function formLength5577(twips: number): number[] | undefined {
  if (twips % SIXTH === 0 && twips / SIXTH <= 0x1ff) return esx(0x04, 0, ...highFirst(twips / SIXTH));
  const form = inLines(twips, FEED_UNIT, 255);
  return form && [...linePitch(form.pitch), ...esx(0x04, 1, form.lines)];
}

export const IBM_5577: ImpactCommands = {
  name: '5577',
  // Moves count columns, so the pitch is set to 10 cpi.
  start: [...esx(0x01), ...esx(0x02, 0x32)],
  end: esx(0x01),
  pageLength(twips, isContinuous) {
    const length = formLength5577(twips);
    // A line as high as the head leaves no doubt where in it an image lies.
    return length && [...(isContinuous ? esx(0x10, 1) : []), ...length, ...linePitch(16)];
  },
  feedStep: 3,
  feed: (dots) => [ESC, 0x25, 0x35, ...highFirst((dots * TWIPS_PER_DOT) / FEED_UNIT)],
  moveStep: 18,
  moveTo: (dot) => esx(0x1c, 0, dot / 18),
  image: (columns) => [ESC, 0x25, 0x31, ...highFirst(columns)],
};
