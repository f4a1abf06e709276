import { type Message, msg } from '../../../messages';
import { PagesprintError } from '../../../page/problems';
import type { Warn } from '../../../page/report';
import type { CommandSink } from '../tokens';
import { type Sense, SenseMeter } from './meter';

/** More senseless bytes than these, and than sensible ones, make a job junk. */
const FEWEST_SENSELESS = 200;
/** A bad patch of more than this is junk, however good the rest. */
export const LONGEST_BAD_PATCH = 32 * 1024;
// Stages may hold back a command or a record of up to 64 KiB, so what is said of a byte can come that late.
const LAG_BYTES = 128 * 1024;

export function senselessShare({ sensible, senseless }: Sense): number {
  return senseless === 0 ? 0 : senseless / (sensible + senseless);
}

/** Refuses a job that is no print job, by how much of it makes sense. It listens as the job is read. */
export class JunkJudge {
  private readonly meter = new SenseMeter();

  constructor(private readonly language: 'pages' | 'scs') {}

  get sense(): Sense {
    return this.meter.sense;
  }

  listeningTo(sink: CommandSink): CommandSink {
    return {
      text: (text, offset, cells) => sink.text(text, offset, cells),
      command: (command) => {
        this.meter.command(command);
        sink.command(command);
      },
      end: () => sink.end(),
    };
  }

  hearing(warn: Warn): Warn {
    return (code, message, offset, kind) => {
      this.meter.warning(code, offset, kind);
      warn(code, message, offset, kind);
    };
  }

  /** Call as the job goes by, with the number of bytes read. */
  checkSoFar(length: number): void {
    this.meter.judgeUpTo(length - LAG_BYTES);
    this.checkRuns();
  }

  /** Takes in the last bytes. */
  end(length: number): void {
    this.meter.end(length);
  }

  /** Call after `end`. */
  check(): void {
    const { sense } = this;
    const share = senselessShare(sense);
    if (sense.senseless > FEWEST_SENSELESS && share > 0.5) {
      throw this.refusal(msg('jobs.junkShare', { percent: Math.round(100 * share) }));
    }
    this.checkRuns();
  }

  private checkRuns(): void {
    const { excess, offset } = this.sense.worstRun;
    if (excess > LONGEST_BAD_PATCH) throw this.refusal(msg('jobs.junkFrom', { offset }));
  }

  private refusal(finding: Message): PagesprintError {
    const language = this.language === 'scs' ? 'SCS' : msg('general.either', { first: 'PAGES', second: '5577' });
    const remedy = msg('jobs.force', { language: this.language });
    return new PagesprintError('other-language', msg('jobs.junk', { finding, language, remedy }));
  }
}
