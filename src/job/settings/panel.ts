// What a printer's panel would hold.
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

export const PANEL_SETTINGS = {
  paper: paper('auto', 'the sheet, where the job names none'),
  landscape: flag('turn the sheet, where the job sets no orientation'),
  reduce: paper('off', 'shrink every sheet to fit this paper'),
  border: number(5, 0, 50, 'the edge, in mm, that reduced and fitted pages keep clear', false),
  blankPages: choice(['keep', 'skip'], 'what becomes of sheets with no data'),
  font: choice(['mincho', 'gothic'], 'the face, where the job selects none'),
  lpi: number(6, 1, 20, 'lines an inch, where the job sets none', false),
  pageLines: number(0, 0, 1000, 'lines a page, where the job sets none; 0 leaves it to the paper'),
  rulePosition: choice(['edge', 'centre'], "where ESX 16's rules lie: on a cell's top and left edges, or its centre"),
};
