import type { HostPage } from './encodings/ebcdic';
import type { ScsSettings } from './scs/format';
import type { RuleSet } from './site-rules/rule';

export type TextEncoding = 'shift_jis' | 'utf-8' | 'utf-16le' | 'utf-16be' | 'euc-jp' | 'iso-2022-jp' | HostPage;

export type Newline = 'keep-column' | 'return' | 'cr';

/** How bytes become commands and text. */
export interface ReadSettings extends ScsSettings {
  model: 'pages' | '5577';
  encoding: TextEncoding | 'auto';
  newline: Newline | 'auto';
  charMode: 'auto' | 'off' | '&$%$' | '$?!#';
  jisOrder: '1990' | '1978';
  shiftColumns: 'none' | 'space';
  recordLength: number;
  records: 'off' | 'rdw';
  /** Read it with `carriageOf`, since the two switches overrule it. */
  carriage: 'auto' | 'none' | 'asa' | 'prtctl' | 'machine';
  asa: boolean;
  machineControl: boolean;
  channels: string;
  /** The byte, CR or LF, that a transfer left of each CR LF outside character-mode blocks. The head settles it. */
  loneLineEnd?: number;
  /** What the file of `--commands` holds. */
  siteRules?: RuleSet;
}

export function carriageOf({ carriage, asa, machineControl }: ReadSettings): ReadSettings['carriage'] {
  if (asa) return 'asa';
  return machineControl ? 'machine' : carriage;
}

export const statesControl = (settings: ReadSettings): boolean => !['auto', 'none'].includes(carriageOf(settings));

/** A stored form is a file of its own, however the job that calls it was transferred. */
export const AS_OWN_FILE: Partial<ReadSettings> = {
  encoding: 'auto',
  newline: 'auto',
  charMode: 'auto',
  recordLength: 0,
  records: 'off',
  carriage: 'none',
  asa: false,
  machineControl: false,
};
