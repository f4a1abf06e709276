import type { Topic } from './entry';
import { COMMANDS } from './topics/commands';
import { FAX } from './topics/fax';
import { FORMS } from './topics/forms';
import { GENERAL } from './topics/general';
import { IMAGES } from './topics/images';
import { JOBS } from './topics/jobs';
import { PAPER } from './topics/paper';
import { PDFA } from './topics/pdfa';
import { PRINTERS } from './topics/printers';
import { SCS } from './topics/scs';
import { SITE_RULES } from './topics/site-rules';
import { TEXT } from './topics/text';

export const TOPICS: Record<string, Topic> = {
  commands: COMMANDS,
  fax: FAX,
  forms: FORMS,
  general: GENERAL,
  images: IMAGES,
  jobs: JOBS,
  paper: PAPER,
  pdfa: PDFA,
  printers: PRINTERS,
  scs: SCS,
  siteRules: SITE_RULES,
  text: TEXT,
};
