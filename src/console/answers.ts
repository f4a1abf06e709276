// What the server's routes answer with, besides the spool's own types.
import type { Report } from '../job/job';
import type { Alignment, FormType } from '../overlays/record';
import type { Warning } from '../page/problems';

export type Done = Record<string, never>;

/** The body of every answer that is not a success. */
export interface Refused {
  error: string;
}

export interface QueueSummary {
  name: string;
  printer?: string;
}

/** A page as PNG data URLs, which lie one over the other. */
export interface PageView {
  widthMm: number;
  heightMm: number;
  layers: string[];
}

export interface FormView extends PageView {
  warnings: Warning[];
}

export interface Trial {
  report: Report;
  /** The first page, if there is one. */
  view?: PageView;
}

export interface UsableForm extends Alignment {
  id: string;
  type: FormType;
  name: string;
  added: string;
  sheet?: string;
}

export interface UnreadableForm {
  id: string;
  problem: string;
}

export type FormSummary = UsableForm | UnreadableForm;
