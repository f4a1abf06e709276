import { type Message, messageOf } from '../messages';

export type WarningCode =
  | 'unknown-command'
  | 'unsupported-command'
  | 'bad-parameter'
  | 'implausible-length'
  | 'cut-off'
  | 'block-cut-short'
  | 'other-language'
  | 'off-sheet'
  | 'undefined-character'
  | 'missing-glyph'
  | 'user-character'
  | 'encoding'
  | 'line-ends'
  | 'damaged-image'
  | 'unsupported-image'
  | 'missing-overlay'
  | 'bad-overlay'
  | 'bad-barcode'
  | 'folded-line'
  | 'page-overflow'
  | 'host-records'
  | 'damaged-frame'
  | 'pdfa'
  | 'unreadable-field'
  | 'incomplete-job'
  | 'documents'
  | 'mail'
  | 'printer';

/** One kind of thing that did not print as the job asked. */
export interface Warning extends Message {
  code: WarningCode;
  /** Describes the first occurrence. */
  message: string;
  count: number;
  /** Where in the input the first occurrence begins, in bytes. */
  offset: number;
}

export type ErrorCode = 'settings' | 'input' | 'output' | 'empty' | 'other-language' | 'limit' | 'overlay' | 'strict';

/** A warning that has been met once. */
export function warningOf(code: WarningCode, message: Message, offset = 0): Warning {
  return { code, ...messageOf(message), count: 1, offset };
}

/** The hex id of the form that a job called in vain. In a form that calls another, the last name is that one. */
export const missingForm = ({ code, message }: Warning): string | undefined =>
  code === 'missing-overlay' ? /overlay ([\dA-F]{2}) is not/.exec(message)?.[1] : undefined;

/** A failure whose message is one line that names the cause, fit to show to an operator. */
export class PagesprintError extends Error implements Message {
  override readonly name = 'PagesprintError';
  declare readonly id?: string;
  declare readonly params?: Message['params'];
  /** The console shows the message beside the field of this name. */
  declare readonly field?: string;

  constructor(
    readonly code: ErrorCode,
    message: Message | string,
  ) {
    super(typeof message === 'string' ? message : message.message);
    if (typeof message !== 'string') Object.assign(this, { id: message.id, params: message.params });
  }
}

/** A mistake in the flags, the settings or a file of them. The command line exits with 2 for it. */
export function mistake(message: Message, field?: string): PagesprintError {
  return Object.assign(new PagesprintError('settings', message), field && { field });
}

/** A command that does not apply. */
export const refusal = (cause: Message): PagesprintError => new PagesprintError('input', cause);

/** Somebody else was first. */
export class Conflict extends PagesprintError {
  constructor(message: Message) {
    super('input', message);
  }
}
