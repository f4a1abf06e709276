// What the server's routes answer with, besides the spool's own types.
import type { FieldValue, Question } from '../documents/fields';
import type { PageFormat } from '../emulator/printer/memory-summary';
import type { Report } from '../job/job';
import type { SettingName, Settings } from '../job/settings';
import type { Alignment, FormType } from '../overlays/record';
import type { Warning } from '../page/problems';
import type { SessionInfo } from '../spool/model/queue';
import type { Health, QueueDetails } from '../spool/operations/operations';
import type { DocumentInfo, JobInfo } from '../spool/operations/views';

// The browser takes its types from this folder alone.
export type { Field, FieldValue } from '../documents/fields';
export type { Place } from '../documents/host-text';
export type { SettingName, Settings } from '../job/settings';
export type { Alignment } from '../overlays/record';
export type { Warning, WarningCode } from '../page/problems';
export type { Assumption } from '../page/report';
export type { JobAction } from '../spool/model/commands';
export type { JobState, ReprintOptions } from '../spool/model/job';
export type { DocumentInfo, FormInForce, JobInfo } from '../spool/operations/views';

export type Done = Record<string, never>;

/** The service speaks English. An answer brings the Japanese for those of its messages that have any. */
export interface Translated {
  japanese: Record<string, string>;
}

/** The body of every answer that is not a success. */
export interface Refused extends Translated {
  error: string;
}

type WithProblem<Whole> = Omit<Whole, 'problem'> & { problem?: string };

export type SessionView = WithProblem<SessionInfo>;
export type HealthInfo = Omit<Health, 'problems' | 'sessions'> & { problems: string[]; sessions: SessionView[] };
export type HealthNews = HealthInfo & Translated;
export type JobDetails = JobInfo & Translated;

export interface QueuePage extends Omit<QueueDetails, 'memory' | 'session'>, Translated {
  memory: WithProblem<QueueDetails['memory']>;
  session?: SessionView;
  pageFormat: PageFormat;
}

export interface DocumentList {
  total: number;
  documents: DocumentInfo[];
}

export interface QueueSummary {
  name: string;
  printer?: string;
}

/** In mm from the sheet's top left corner. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A page as PNG data URLs, which lie one over the other. */
export interface PageView {
  widthMm: number;
  heightMm: number;
  layers: string[];
  /** The words that a search found, or the fields, by their names. */
  highlights?: (Area & { label?: string })[];
}

export interface FormView extends PageView, Translated {
  warnings: Warning[];
}

export type SettingGroup = 'panel' | 'reading' | 'forms' | 'fax' | 'documents' | 'output' | 'limits';

export interface SettingInfo {
  name: SettingName;
  flag: string;
  about: string;
  label: Record<'en' | 'ja', string>;
  help: Record<'en' | 'ja', string>;
  group: SettingGroup;
  /** How it is changed in Try a file. A `fixed` one cannot be. */
  control: 'switch' | 'choice' | 'text' | 'lines' | 'fixed';
  choices?: string[];
  value: Settings[SettingName];
  isDefault: boolean;
}

export interface PageValues {
  page: number;
  /** One for each field. */
  values: FieldValue[];
}

export interface Trial extends Translated {
  report: Report;
  /** The page that was asked for, or the first if the job has no such page. */
  view?: PageView;
  page: number;
  /** The settings that differ from the queue's, as a config file takes them. */
  changed: Partial<Settings>;
  /** For the download of the whole job. */
  pdfName: string;
  fieldNames: string[];
  /** Of a long job, only the first pages and documents are listed. */
  pageValues: PageValues[];
  /** For each field that has one, the first value that could be read in several ways. */
  questions: (Question & { field: string })[];
  documentList: DocumentList;
}

export interface AddedForm extends Translated {
  notes: string[];
}

export interface UsableForm extends Alignment {
  id: string;
  type: FormType;
  name: string;
  added: string;
  sheet?: string;
}

export interface UnreadableForm extends Translated {
  id: string;
  problem: string;
}

export type FormSummary = UsableForm | UnreadableForm;
