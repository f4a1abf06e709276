// What the server's routes answer with, besides the spool's own types.
import type { Field, FieldValue, Question } from '../documents/fields';
import type { PageFormat } from '../emulator/printer/memory-summary';
import type { Report } from '../job/job';
import type { SettingName, Settings } from '../job/settings';
import type { Alignment, FormType } from '../overlays/record';
import type { Warning } from '../page/problems';
import type { ListedPrinter } from '../printers/windows/printer';
import type { EditableKey } from '../spool/config/edit';
import type { JobDocument } from '../spool/model/document';
import type { Author } from '../spool/model/job';
import type { SessionInfo } from '../spool/model/queue';
import type { Right } from '../spool/model/users';
import type { DocumentInfo, DocumentListing, MailInfo } from '../spool/operations/documents';
import type { Health, QueueDetails } from '../spool/operations/operations';
import type { JobInfo } from '../spool/operations/views';

// The browser takes its types from this folder alone.
export type { Field, FieldValue } from '../documents/fields';
export type { Place } from '../documents/host-text';
export type { SettingName, Settings } from '../job/settings';
export type { Alignment } from '../overlays/record';
export type { Warning, WarningCode } from '../page/problems';
export type { Assumption } from '../page/report';
export type { AuditEntry } from '../spool/model/audit';
export type { JobAction, JobOptions } from '../spool/model/commands';
export type { JobState, ReprintOptions } from '../spool/model/job';
export type { MailState } from '../spool/model/mail';
export type { Right, Role, UserInfo } from '../spool/model/users';
export type { DocumentInfo, DocumentListing, MailInfo } from '../spool/operations/documents';
export type { FormInForce, JobInfo } from '../spool/operations/views';

export type Done = Record<string, never>;

export type InEachLanguage = Record<'en' | 'ja', string>;

export type PrinterInfo = Omit<ListedPrinter, 'problem'> & { problem?: InEachLanguage };

/** Settings that a message proposes, which go together. */
export type Advice = { name: SettingName; label: InEachLanguage; value: string | true }[];

/** The service speaks English. An answer brings the Japanese for those of its messages that have any. */
export interface Translated {
  japanese: Record<string, string>;
  advice?: Record<string, Advice[]>;
}

/** The body of every answer that is not a success. */
export interface Refused extends Translated {
  error: string;
  /** The part of the request whose value was refused. */
  field?: string;
  /** With status 401. */
  signIn?: SignInWays;
}

export type SignInWays = Record<'user' | 'token', boolean>;
export type Credentials = { user: string; password: string } | { token: string };

export interface Session extends Pick<Author, 'actor'> {
  right: Right;
  user?: string;
}

export interface FoundDocuments extends Translated {
  /** Newest first. */
  documents: DocumentListing[];
  hasOlder: boolean;
  /** Those that the queues have now. Two queues may have one name. */
  fields: Pick<Field, 'name' | 'kind'>[];
  /** How many jobs' pages could not be searched. */
  unsearched: number;
  /** How many documents a range has left out, because their value is no sum or date. */
  unreadable: number;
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

export interface JobMail extends Translated {
  /** Those that need a person come first. */
  documents: (DocumentInfo & { mail: MailInfo })[];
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

export interface JobPage extends PageView {
  /** The one that the page belongs to. */
  document?: Pick<JobDocument, 'id' | 'pages' | 'status'>;
}

export interface FormView extends PageView, Translated {
  warnings: Warning[];
}

export type SettingGroup = 'panel' | 'reading' | 'forms' | 'fax' | 'documents' | 'output' | 'limits';

/** What a form needs to ask for a value. */
export interface Described {
  label: InEachLanguage;
  help: InEachLanguage;
  /** A `fixed` setting cannot be changed in Try a file. */
  control: 'switch' | 'choice' | 'text' | 'lines' | 'fixed';
  choices?: string[];
  value: Settings[SettingName];
}

export interface SettingInfo extends Described {
  name: SettingName;
  flag: string;
  about: string;
  group: SettingGroup;
  isDefault: boolean;
}

export interface OptionInfo extends Described {
  name: EditableKey;
  lockedBy?: 'flag' | 'sign-in';
}

/** For the form that makes or changes a queue. */
export interface SetUp {
  /** A change must name it, and is refused if the config is no longer the same. */
  revision: string;
  /** Where relative paths start. */
  folder?: string;
  isReadOnly: boolean;
  options: OptionInfo[];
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

export interface Notes extends Translated {
  notes: string[];
}

export interface UsableForm extends Alignment {
  id: string;
  type: FormType;
  name: string;
  added: string;
  sheet?: string;
  /** The queue's settings name it, or a recent job called it. */
  isUsed: boolean;
}

export interface UnreadableForm extends Translated {
  id: string;
  problem: string;
}

export type FormSummary = UsableForm | UnreadableForm;
