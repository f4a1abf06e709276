import { clauses, msg } from '../../../messages';
import { bytes, type CommandRow } from '../../commands/row';
import type { Printer } from '../../printer/printer';
import { scs, word } from '../../stream/tokens';
import { GRID_LINES } from '../codes';
import type { GridStyle } from '../grid-lines';
import { statedWord } from './row';

const [HALF, NORMAL, DOUBLE] = [0x08, 0x10, 0x20];
const [STOP, VERTICAL, HORIZONTAL, BOTH] = [0x00, 0x40, 0x80, 0xc0];
const DOTTED = 0x08;
const WEIGHTS: GridStyle['weight'][] = ['thin', 'thick', 'double'];

function scale({ state }: Printer, [across, down]: Uint8Array): void {
  state.scaleX = (across || NORMAL) / NORMAL;
  state.scaleY = (down || NORMAL) / NORMAL;
}

function isGrid(p: Uint8Array): boolean {
  const [type = 0, option = STOP] = p;
  const count = (p.length - 2) / 2;
  if (!WEIGHTS[type & ~DOTTED]) return false;
  if (option === STOP) return true;
  if (option === HORIZONTAL) return count > 0 && count % 2 === 0;
  return (option === VERTICAL || option === BOTH) && count > 0 && Number.isInteger(count);
}

function drawGrid({ scs: { grid } }: Printer, p: Uint8Array): void {
  const [type = 0, option = STOP] = p;
  if (option === STOP) return grid.stopVerticals();
  const style = { weight: WEIGHTS[type & ~DOTTED], isDotted: (type & DOTTED) !== 0 };
  const positions = Array.from({ length: (p.length - 2) / 2 }, (_, i) => word(p, 2 + 2 * i));
  if (option === HORIZONTAL) {
    for (let i = 0; i < positions.length; i += 2) grid.horizontal(style, positions[i], positions[i + 1]);
    return;
  }
  grid.startVerticals(style, positions);
  if (option === BOTH) grid.horizontal(style, Math.min(...positions), Math.max(...positions));
}

export const DOUBLE_BYTE: CommandRow[] = [
  {
    code: scs(0x2bfd01),
    params: '00 00 W',
    name: 'Double-byte pitch (SIT)',
    meaning: 'The width of a double-byte character. With 0 it is two columns',
    level: 'O',
    assumes: msg('scs.assumesTwips'),
    run: ({ scs }, p) => scs.set({ doublePitch: statedWord(p, 2) }),
  },
  {
    code: scs(0x2bfd02),
    params: 'x 00',
    name: 'Character scale (SFSS)',
    meaning: '10 normal, 20 double width',
    level: 'O',
    fits: ([across = 0, down = 0]) => [0, NORMAL, DOUBLE].includes(across) && down === 0,
    run: scale,
  },
  {
    code: scs(0x2bfd02),
    params: 'x y',
    name: 'Character scale, other (SFSS)',
    meaning: msg('scs.meansScale'),
    level: 'A',
    fits: (p) => p.length <= 2 && p.every((size) => [0, HALF, NORMAL, DOUBLE].includes(size)),
    run: scale,
  },
  {
    code: GRID_LINES,
    params: '00 o W..W',
    name: 'Grid lines (DGL)',
    meaning: "In twips from the paper's left edge. o: 80 a horizontal, from and to; 40 starts verticals; 00 stops them",
    level: 'O',
    assumes: msg('scs.assumesGrid'),
    fits: (p) => !p[0] && p[1] !== BOTH && isGrid(p),
    run: drawGrid,
  },
  {
    code: GRID_LINES,
    params: 't o W..W',
    name: 'Grid lines, other (DGL)',
    meaning: msg('scs.meansGrid'),
    level: 'A',
    fits: isGrid,
    run: drawGrid,
  },
  {
    code: scs(0x28c2),
    params: 'b',
    name: 'Outline (SA)',
    meaning: 'Rules round the text that follows',
    level: 'O',
    assumes: msg('scs.assumesSides'),
    fits: bytes((sides) => sides <= 0x0f),
    run: ({ scs }, [sides]) => scs.grid.setOutline(sides),
  },
  {
    code: scs(0x2bfe),
    params: '...',
    name: 'Load characters (LAC)',
    meaning: 'The shapes of user-defined characters',
    level: 'Unknown',
    reported: clauses(msg('commands.unknownLayout'), msg('scs.useUserFont')),
  },
];
