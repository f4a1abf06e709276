import type { Message } from '../messages';
import type { Settings } from '../job/settings';
import type { ErrorCode, Warning } from '../page/problems';
import type { CommandUse } from './command-uses';
import type { Counts } from './counts';
import type { Enclosure } from './enclosures';

/** A job to survey. */
export interface SurveyTask {
  /** How the report refers to it. */
  name: string;
  file: string;
  settings: Settings;
  /** The file that holds what the printer remembered before the job. */
  memoryFile?: string;
}

/** Where to look, with `inspect`. */
export interface Place {
  job: string;
  offset: number;
}

/** A setting that a warning names, as it would be typed. */
export interface Advice {
  flag: string;
  value?: string;
  /** Whether the job was read again with it, and had fewer warnings. Without a value it cannot be tried. */
  tried: boolean;
}

/** What one job holds. */
export interface Findings {
  name: string;
  pages: number;
  bytes: number;
  /** Absent for a file that is not a job. */
  format?: string;
  encoding?: string;
  failure?: Message & { code: ErrorCode | 'internal' };
  warnings: Warning[];
  uses: CommandUse[];
  enclosures: Enclosure[];
  calledForms: Set<number>;
  /** Each id with the offset of its first call. */
  missingForms: Map<number, number>;
  registeredForms: Set<number>;
  userCharacters: Counts<number>;
  charactersWithoutGlyph: Set<number>;
  papers: Counts<string>;
  advice: Advice[];
}
