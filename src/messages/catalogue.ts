import { CLI } from './topics/cli';
import { COMMANDS } from './topics/commands';
import { CONFIG } from './topics/config';
import { CONSOLE } from './topics/console';
import { DOCUMENTS } from './topics/documents';
import { FAX } from './topics/fax';
import { FORMS } from './topics/forms';
import { FRAMES } from './topics/frames';
import { GENERAL } from './topics/general';
import { IMAGES } from './topics/images';
import { INTAKE } from './topics/intake';
import { JOBS } from './topics/jobs';
import { MAIL, MAIL_STATES } from './topics/mail';
import { ACTIONS, OPERATIONS, STATES } from './topics/operations';
import { PAPER } from './topics/paper';
import { PARTS } from './topics/parts';
import { PDFA } from './topics/pdfa';
import { PRINTERS } from './topics/printers';
import { SCS } from './topics/scs';
import { SERVICE } from './topics/service';
import { SESSIONS } from './topics/sessions';
import { SETTINGS } from './topics/settings';
import { SITE_RULES } from './topics/site-rules';
import { SPOOL_CLI } from './topics/spool-cli';
import { STORE } from './topics/store';
import { SURVEY } from './topics/survey';
import { TEXT } from './topics/text';
import { USERS } from './topics/users';
import { WINDOWS } from './topics/windows';

/** A message's id is its topic and its name, such as `general.diskFull`. */
export const CATALOGUE = {
  actions: ACTIONS,
  cli: CLI,
  commands: COMMANDS,
  config: CONFIG,
  console: CONSOLE,
  documents: DOCUMENTS,
  fax: FAX,
  forms: FORMS,
  frames: FRAMES,
  general: GENERAL,
  images: IMAGES,
  intake: INTAKE,
  jobs: JOBS,
  mail: MAIL,
  mailStates: MAIL_STATES,
  operations: OPERATIONS,
  paper: PAPER,
  parts: PARTS,
  pdfa: PDFA,
  printers: PRINTERS,
  scs: SCS,
  service: SERVICE,
  sessions: SESSIONS,
  settings: SETTINGS,
  siteRules: SITE_RULES,
  spoolCli: SPOOL_CLI,
  states: STATES,
  store: STORE,
  survey: SURVEY,
  text: TEXT,
  users: USERS,
  windows: WINDOWS,
};
