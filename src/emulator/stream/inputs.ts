// The two ways from a job's bytes to the interpreter. Each first settles what it can from the job's head.
import { msg } from '../../messages';
import type { Environment } from '../printer/context';
import type { Printer } from '../printer/printer';
import { streamReader } from '../reader';
import { settleScsHead } from '../scs/head';
import { ScsInput } from '../scs/input';
import { isDoubtfulScs } from '../scs/recognise';
import type { Newline, TextEncoding } from '../settings';
import type { CharModeObserver } from './char-mode';
import { settleFromHead } from './head';
import { checkHead, checkScsHead } from './junk/head-check';
import { JunkJudge } from './junk/judge';
import type { Growth } from './listing';
import type { ByteSink, CommandSink } from './tokens';

export interface InputOptions extends Environment {
  /** Whether a job that makes too little sense is refused. */
  refusesJunk?: boolean;
  tracer?: CharModeObserver;
}

export interface JobInput extends ByteSink {
  readonly encoding: TextEncoding;
}

/** What must be known before the printer is made, and the way to lead the bytes to it afterwards. */
interface InputPlan {
  newline: Newline;
  judge?: JunkJudge;
  growth?: Growth;
  connect(sink: CommandSink, printer: Printer): JobInput;
}

export function pagesInput(head: Uint8Array, options: InputOptions): InputPlan {
  const settled = settleFromHead(head, options.settings, options.report.warn);
  const { encoding, newline, reading, foundControl, growth } = settled;
  if (foundControl) {
    const assumes = msg(foundControl === 'asa' ? 'text.assumesAsa' : 'text.assumesPrtctl');
    options.report.assume('--carriage', 'Carriage control', assumes, 0);
  }
  const isJudged = options.refusesJunk && checkHead(head, settled, options);
  return {
    newline,
    growth,
    judge: isJudged ? new JunkJudge('pages') : undefined,
    connect(sink, { context, carriage }) {
      const link = { observer: options.tracer, lineNumber: () => carriage.host.line };
      const input = streamReader(sink, reading, encoding, context, link);
      return { encoding: encoding ?? 'shift_jis', push: (chunk) => input.push(chunk), end: () => input.end() };
    },
  };
}

export function scsInput(head: Uint8Array, { settings, report, refusesJunk, tracer }: InputOptions): InputPlan {
  if (refusesJunk) checkScsHead(head);
  if (refusesJunk && isDoubtfulScs(head)) report.warn('other-language', msg('scs.doubtful'), 0);
  const settled = settleScsHead(head, settings, report.warn);
  return {
    newline: settled.newline,
    judge: refusesJunk ? new JunkJudge('scs') : undefined,
    connect: (sink, printer) => new ScsInput(sink, printer, settled, tracer),
  };
}
