import type { Topic } from './entry';
import { COMMANDS } from './topics/commands';
import { EARLIER } from './topics/earlier';
import { FAX } from './topics/fax';
import { FORMS } from './topics/forms';
import { FRAMES } from './topics/frames';
import { GENERAL } from './topics/general';
import { IMAGES } from './topics/images';
import { INTAKE } from './topics/intake';
import { JOBS } from './topics/jobs';
import { PAPER } from './topics/paper';
import { PDFA } from './topics/pdfa';
import { PRINTERS } from './topics/printers';
import { SCS } from './topics/scs';
import { SERVICE } from './topics/service';
import { SESSIONS } from './topics/sessions';
import { SETTINGS } from './topics/settings';
import { SITE_RULES } from './topics/site-rules';
import { TEXT } from './topics/text';

export const TOPICS: Record<string, Topic> = {
  commands: COMMANDS,
  earlier: EARLIER,
  fax: FAX,
  forms: FORMS,
  frames: FRAMES,
  general: GENERAL,
  images: IMAGES,
  intake: INTAKE,
  jobs: JOBS,
  paper: PAPER,
  pdfa: PDFA,
  printers: PRINTERS,
  scs: SCS,
  service: SERVICE,
  sessions: SESSIONS,
  settings: SETTINGS,
  siteRules: SITE_RULES,
  text: TEXT,
};
