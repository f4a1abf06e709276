import { readableName } from './names';
import { Refusal } from './wire';

/** What an LPD control file asks for. */
export interface ControlFile {
  jobName?: string;
  user?: string;
  /** The data files by name, in order. Each line that names one is a copy. */
  files: Map<string, WantedFile>;
}

export interface WantedFile {
  copies: number;
  /** The name that it had at the sender. */
  source?: string;
  /** Its first column is ASA carriage control. */
  isAsa: boolean;
}

const PRINT_COMMANDS = 'cdfglnoprtv';
const PRINT_FORTRAN = 'r';
const MOST_COPIES = 999;

/** rlpr and lpr give the whole path. */
const baseName = (raw: string): string | undefined =>
  readableName(raw).replace(/^(\.{0,2}\/|[a-z]:\\).*?([^/\\]*)$/i, '$2') || undefined;

export function parseControlFile(bytes: Buffer): ControlFile {
  const control: ControlFile = { files: new Map() };
  const sources: (string | undefined)[] = [];
  let copies = 0;
  for (const line of bytes.toString('latin1').split(/[\r\n\0]/)) {
    const operand = line.slice(1).trimStart();
    if (line[0] === 'J') control.jobName = baseName(operand);
    else if (line[0] === 'P') control.user = readableName(operand);
    else if (line[0] === 'N') sources.push(baseName(operand));
    else if (operand && PRINT_COMMANDS.includes(line[0])) {
      if (++copies > MOST_COPIES) throw new Refusal(`the control file asks for more than ${MOST_COPIES} copies`);
      const file = control.files.get(operand) ?? { copies: 0, isAsa: line[0] === PRINT_FORTRAN };
      file.copies++;
      control.files.set(operand, file);
    }
  }
  [...control.files.values()].forEach((file, index) => (file.source = sources[index]));
  return control;
}
