import type { Size } from '../../page/page';
import type { HostPage } from '../encodings/ebcdic';

/** The columns that SO and SI take: none, one each, or two at SI. */
export type ShiftColumns = 'none' | 'blank' | 'right';

export interface ScsSettings {
  scsTrn: 'text' | 'printer';
  scsShifts: ShiftColumns;
  /** `auto` skips it, with a warning where that may move text. */
  scsNul: 'auto' | 'skip' | 'blank';
}

/**
 * What a host has set, in the host's own terms; what it has not set is absent. A host may leave its format out of a
 * job that repeats the last one's, so queues store this as JSON, in the printer's memory.
 */
export interface ScsFormat {
  /** In columns, from 1. */
  lastColumn?: number;
  leftColumn?: number;
  tabColumns?: number[];
  /** In twips from column 1, in place of `tabColumns`. */
  tabStops?: number[];
  /** In lines, from 1. */
  pageLines?: number;
  topLine?: number;
  bottomLine?: number;
  tabLines?: number[];
  /** In twips, from the paper's left or top edge; the bottom margin is from its bottom edge. */
  leftEdge?: number;
  rightEdge?: number;
  topMargin?: number;
  bottomMargin?: number;
  pageSize?: Size;
  /** The half lines that a line end moves. */
  lineSpacing?: number;
  /** The width of a double-byte character, in twips. */
  doublePitch?: number;
  shifts?: ShiftColumns;
  /** The single-byte code page that the host has named. */
  codePage?: HostPage;
  /** The code that prints in place of one with no character. */
  errorCode?: number;
}
