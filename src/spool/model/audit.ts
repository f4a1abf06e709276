// The audit trail: who did what, when and from where. Nothing is ever taken out of it.
import type { Command } from './commands';
import type { Author } from './job';

export type AuditAction =
  | Exclude<Command['action'], 'record'>
  | 'sign-in'
  | 'sign-in-refused'
  | 'sign-out'
  | 'download'
  | 'download-original'
  | 'export'
  | 'add-form'
  | 'align-form'
  | 'remove-form';

/** What was done, and to what. */
export interface Deed {
  action: AuditAction;
  queue?: string;
  job?: number;
  document?: number;
  user?: string;
  /** Such as a file's name or the settings that changed. Never a password. */
  detail?: string;
}

export interface AuditEntry extends Deed, Pick<Author, 'actor' | 'from'> {
  id: number;
  time: string;
}
