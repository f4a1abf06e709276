// Finds the settings that would give a line or a page the room that it needs.
import { type Message, msg } from '../../messages';
import { TWIPS_PER_INCH } from '../../page/page';
import { paperName } from '../../page/paper';
import { FORM_WIDTH, type Layout, layoutOf, SLACK } from './layout';
import { CELL_DOTS, linePitchOf, type PanelSettings, pitchOf } from './panel';
import type { PrintState } from './state';

/** How things stood when the room ran out. */
export interface Shortage {
  /** The width or length that was needed, in twips. */
  needed: number;
  /** Whether that would shrink with the panel's pitch. */
  followsPanel: boolean;
  layout: Layout;
  state: PrintState;
  settings: PanelSettings;
}

const CLOSE_LPI = 8;
const USUAL_INCHES = 11;
// No form was this wide.
const WIDEST_LINE = 50 * TWIPS_PER_INCH;

const inches = (twips: number): number => Number((twips / TWIPS_PER_INCH).toFixed(4));
const wholeInches = (twips: number): number => Math.ceil(inches(twips));

/** Each remedy is a flag without its dashes. */
function advice(...remedies: (string | undefined)[]): Message {
  const [first, second] = remedies.filter(Boolean);
  if (!first) return msg('paper.noRemedy');
  return second ? msg('general.useEither', { first, second }) : msg('general.use', { flag: first });
}

/** Continuous stock, reduced to the cut sheet that was asked for. A size that is a cut sheet's has less room. */
function largerPaper(sizes: string[], hasRoom: (layout: Layout) => boolean, shortage: Shortage): string | undefined {
  const { layout, state, settings } = shortage;
  const paper = sizes.find((size) => {
    const larger = layoutOf(state, { ...settings, paper: size });
    return larger.isContinuous && hasRoom(larger);
  });
  const cutSize = layout.sheet && settings.reduce === 'off' && paperName(layout.sheet);
  return paper && (cutSize ? `paper ${paper} --reduce ${cutSize}` : `paper ${paper}`);
}

export function widthRemedy(shortage: Shortage): Message {
  const { needed, followsPanel, layout, state, settings } = shortage;
  if (needed > WIDEST_LINE) return msg('paper.checkLineEnds');
  const fitsAt = (cpi: number): boolean => (needed * pitchOf(cpi)) / pitchOf(settings.cpi) <= layout.lineWidth + SLACK;
  const cpi = followsPanel ? [...CELL_DOTS.keys()].find(fitsAt) : undefined;

  const hasRoom = ({ lineWidth }: Layout): boolean => needed <= lineWidth + SLACK;
  const width = wholeInches(Math.max(FORM_WIDTH, needed + layout.x));
  const keepsLength = layout.isContinuous || layout.lengthIsSet;
  const height = keepsLength
    ? inches(layout.pageLength)
    : Math.max(USUAL_INCHES, Math.round(inches(layout.pageLength)));
  const paper = largerPaper([`${width}x${height}in`, `${width + 1}x${height}in`], hasRoom, shortage);
  const turningHelps = !paper && hasRoom(layoutOf(state, { ...settings, landscape: true }));
  return advice(cpi ? `cpi ${cpi}` : undefined, turningHelps ? 'landscape' : paper);
}

export function lengthRemedy(shortage: Shortage): Message {
  const { needed, followsPanel, layout, settings } = shortage;
  const panelLines = (length: number): number => length / linePitchOf(settings.lpi);
  if (needed > 2 * layout.pageLength) {
    return msg('paper.stateLength', { lines: Math.floor(panelLines(layout.pageLength + SLACK)) });
  }
  const fitsCloser = followsPanel && (needed * settings.lpi) / CLOSE_LPI <= layout.pageLength + SLACK;
  const closerLines = fitsCloser ? `lpi ${CLOSE_LPI}` : undefined;

  const lines = Math.ceil(panelLines(needed - SLACK));
  const sheet = layout.sheet ?? layout.formSheet;
  if (!sheet || lines <= panelLines(sheet.height + SLACK)) return advice(`page-lines ${lines}`, closerLines);
  const hasRoom = ({ pageLength }: Layout): boolean => needed <= pageLength + SLACK;
  const [width, height] = [wholeInches(sheet.width), wholeInches(needed)];
  const sizes = [width, width + 1, Math.max(width, height + 1)].map((across) => `${across}x${height}in`);
  return advice(closerLines, largerPaper(sizes, hasRoom, shortage));
}
