import { decodeName } from './settling';
import { Refusal } from './wire';

/** What an LPD control file asks for. */
export interface ControlFile {
  jobName?: string;
  user?: string;
  /** The data files by name, in order. Each line that names one is a copy. */
  files: Map<string, { copies: number; source?: string }>;
}

const PRINT_COMMANDS = 'cdfglnoprtv';
const MOST_COPIES = 999;
const MOST_NAME_BYTES = 255;

export function readableName(raw: string): string {
  return decodeName(Buffer.from(raw, 'latin1')).slice(0, MOST_NAME_BYTES).trim();
}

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
      control.files.set(operand, { copies: (control.files.get(operand)?.copies ?? 0) + 1 });
    }
  }
  [...control.files.values()].forEach((file, index) => (file.source = sources[index]));
  return control;
}
