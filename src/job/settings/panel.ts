// What a printer's panel would hold.
import { CELL_DOTS } from '../../emulator/printer/panel';
import { PAPER_NAMES, parsePaper } from '../../page/paper';
import { choice, flag, number, type Setting } from './kinds';

function paper(none: string, about: string): Setting<string> {
  return {
    default: none,
    argument: 'paper',
    expected: `${none}, ${PAPER_NAMES.join(', ')}, or a size of at least 20 mm a side such as 210x297mm or 15x11in`,
    about,
    parse(value) {
      if (typeof value !== 'string') return undefined;
      if (value.toLowerCase() === none) return none;
      const size = parsePaper(value);
      return size && Math.min(size.width, size.height) >= 1133 ? value : undefined;
    },
  };
}

const PITCHES = [...CELL_DOTS.keys()];

const cpi: Setting<number> = {
  default: 10,
  argument: PITCHES.join('|'),
  expected: `one of ${PITCHES.join(', ')}`,
  about: 'half-width characters an inch, where the job sets none',
  parse: (value) => PITCHES.find((pitch) => pitch === value || String(pitch) === value),
};

const FURTHEST_SHIFT = 500;

const shift: Setting<string> = {
  default: '0,0',
  argument: 'x,y',
  expected: `two distances in mm, each from -${FURTHEST_SHIFT} to ${FURTHEST_SHIFT}, such as 2,-1.5`,
  about: 'move the data right and down by so many mm; forms stay',
  parse(value) {
    const given: unknown = typeof value === 'string' ? value.split(',') : value;
    if (!Array.isArray(given) || given.length !== 2) return undefined;
    const isDistance = (part: unknown): boolean =>
      /^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(String(part)) && Math.abs(Number(part)) <= FURTHEST_SHIFT;
    return given.every(isDistance) ? given.map(Number).join() : undefined;
  },
};

export const PANEL_SETTINGS = {
  paper: paper('auto', 'the sheet, where the job names none'),
  landscape: flag('turn the sheet, where the job sets no orientation'),
  reduce: paper('off', 'shrink every sheet to fit this paper'),
  border: number(5, 0, 50, 'the edge, in mm, that reduced and fitted pages keep clear', false),
  blankPages: choice(['keep', 'skip'], 'what becomes of sheets with no data'),
  font: choice(['mincho', 'gothic'], 'the face, where the job selects none'),
  cpi,
  lpi: number(6, 1, 20, 'lines an inch, where the job sets none', false),
  pageLines: number(0, 0, 1000, 'lines a page, where the job sets none; 0 leaves it to the paper'),
  shift,
  preferForms: choice(['job', 'library'], 'which form prints where a job registers an id that the library has too'),
  rulePosition: choice(['edge', 'centre'], "where ESX 16's rules lie: on a cell's top and left edges, or its centre"),
};
