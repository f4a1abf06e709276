import { msg } from '../../../messages';
import { TWIPS_PER_INCH, TWIPS_PER_POINT } from '../../../page/page';
import type { CommandRow } from '../../commands/row';
import type { Printer } from '../../printer/printer';
import { channelName, parseChannels } from '../../stream/records/paper-feed';
import { scs } from '../../stream/tokens';
import { move, statedWord } from './row';

/** VCS's bytes for channels 1 to 12. */
const CHANNELS = [0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89, 0x7a, 0x7b, 0x7c];

const newLine = ({ scs }: Printer): void => scs.moves.newLine();

function requiredNewLine({ scs }: Printer): void {
  scs.moves.dropIndent();
  scs.moves.newLine();
}

/** The job's own stop for a channel, else the lines of --channels. */
function linesOf(channel: number, { scs, context }: Printer): number[] | undefined {
  const stop = channel === 1 ? scs.format.topLine : scs.format.tabLines?.[channel - 2];
  return stop ? [stop] : parseChannels(context.settings.channels)?.get(channel);
}

function skipToChannel(printer: Printer, [byte]: Uint8Array): void {
  const { scs, carriage, context } = printer;
  const channel = CHANNELS.indexOf(byte) + 1;
  const lines = linesOf(channel, printer);
  if (!lines) {
    const name = channelName(channel);
    context.warn('host-records', msg('text.unknownChannel', { channel: name }));
    return scs.moves.lineFeed();
  }
  const earliest = carriage.line.isOpen ? carriage.host.line + 1 : carriage.host.line;
  const below = lines.find((line) => line >= earliest);
  if (!below) scs.moves.endPage();
  scs.moves.toLine(below ?? lines[0]);
}

function setLinePitch({ scs, context }: Printer, twips?: number): void {
  scs.page.setLinePitch(twips || TWIPS_PER_INCH / context.settings.lpi);
}

export const VERTICAL: CommandRow[] = [
  move(0x15, 'New line (NL)', 'To the left margin of the next line', 'O', newLine),
  move(0x1e, 'Record separator (IRS)', 'As NL', 'O', newLine),
  move(0x06, 'Required new line (RNL)', 'As NL, and ends an indent', 'O', requiredNewLine),
  move(0x33, 'Index return (IRT)', 'As RNL', 'O', requiredNewLine),
  move(0x25, 'Line feed (LF)', 'Down a line, keeping the column', 'O', ({ scs }) => scs.moves.lineFeed()),
  move(0x0b, 'Vertical tab (VT)', msg('scs.meansVerticalTab'), 'A', ({ scs }) => scs.moves.verticalTab()),
  {
    ...move(
      0x04,
      'Skip to channel (VCS)',
      'To the line of a channel. --channels gives those that the job does not',
      'O',
      skipToChannel,
    ),
    params: 'v',
    assumes: msg('scs.assumesChannels'),
    fits: ([byte]) => CHANNELS.includes(byte),
  },
  {
    code: scs(0x34c4),
    params: 'n',
    name: 'Move to line (AVPP)',
    meaning: 'To line n, keeping the column. An earlier line is taken to be on the next page',
    level: 'O',
    routine: true,
    run({ scs }, p) {
      if (p[0] > 0) scs.moves.toLine(p[0]);
    },
  },
  { ...move(0x344c, 'Move down (RVPP)', 'Down by n lines', 'O', ({ scs }, p) => scs.moves.down(p[0])), params: 'n' },
  {
    code: scs(0x2bc6),
    params: 'd',
    name: 'Line pitch (SLD)',
    meaning: 'd/72 in a line',
    level: 'O',
    run: (printer, [points = 0]) => setLinePitch(printer, points * TWIPS_PER_POINT),
  },
  {
    code: scs(0x2bd215),
    params: 'W',
    name: 'Line pitch (SSLD)',
    meaning: 'W twips a line',
    level: 'O',
    run: (printer, p) => setLinePitch(printer, statedWord(p, 0)),
  },
  {
    code: scs(0x2bd209),
    params: '02',
    name: 'Line spacing (SLS)',
    meaning: 'Single spacing',
    level: 'O',
    fits: ([halfLines]) => !halfLines || halfLines === 2,
    run: ({ scs }) => scs.set({ lineSpacing: undefined }),
  },
  {
    code: scs(0x2bd209),
    params: 'n',
    name: 'Line spacing, other (SLS)',
    meaning: msg('scs.meansHalfLines'),
    level: 'A',
    run: ({ scs }, [halfLines]) => scs.set({ lineSpacing: halfLines }),
  },
];
