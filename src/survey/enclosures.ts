// Finds, in one job, the pairs of skipped commands that take turns and have something between them.
import { type Command, ESC, isEsx } from '../emulator/stream/tokens';
import { entryOf } from './counts';

/** The parameters of one command, or the first SAMPLE_BYTES of them. */
export interface Sample {
  code: number;
  length: number;
  params: number[];
}

export interface Enclosure {
  /** The same in every job that has this pair. */
  key: string;
  offset: number;
  /** The opening and closing command, each time round. */
  rounds: { open: Sample; close: Sample }[];
  /** Places in the opening command whose byte the job calls as a form only before the pair has closed. */
  ruledOut: number[];
}

interface Sighting extends Sample {
  offset: number;
  /** Its place among the job's text and commands. */
  step: number;
  pagesBefore: number;
}

const SAMPLE_BYTES = 32;
// Pairs are tried among all groups, so these bound the work for a job that is full of unknown commands.
const MOST_GROUPS = 96;
const MOST_GROUPS_A_CODE = 6;
const MOST_SIGHTINGS = 32;

function takeTurns(opens: Sighting[], closes: Sighting[]): boolean {
  if (opens.length !== closes.length) return false;
  return opens.every((open, i) => {
    const close = closes[i];
    const enclosesData = close.step > open.step + 1;
    const isOnePage = close.pagesBefore - open.pagesBefore <= 1;
    return enclosesData && isOnePage && close.step < (opens[i + 1]?.step ?? Infinity);
  });
}

const sampleOf = ({ code, length, params }: Sighting): Sample => ({ code, length, params });

export class EnclosureFinder {
  private readonly byLength = new Map<string, Sighting[]>();
  private readonly byFlag = new Map<string, Sighting[]>();
  /** For each form that the job calls, the step of its last call. */
  private readonly lastCalls = new Map<number, number>();
  private step = 0;
  private pages = 0;

  /** Call for each piece of text and each command, before the methods below. */
  advance(): void {
    this.step++;
  }

  pageEnd(): void {
    this.pages++;
  }

  call(id: number): void {
    this.lastCalls.set(id, this.step);
  }

  skipped({ code, params, offset }: Command): void {
    if (!isEsx(code) && code >> 8 !== ESC) return;
    const { step, pages: pagesBefore } = this;
    const { length } = params;
    const sighting = { code, length, params: [...params.subarray(0, SAMPLE_BYTES)], offset, step, pagesBefore };
    // A first byte may be the id, or a flag that tells one code's two uses apart. Both groupings are tried.
    this.add(this.byLength, `${code} ${length}`, sighting);
    if (length > 0 && length <= SAMPLE_BYTES) this.add(this.byFlag, `${code} ${length} ${params[0]}`, sighting);
  }

  enclosures(): Enclosure[] {
    const groups = [...this.byLength, ...this.byFlag];
    const found: Enclosure[] = [];
    for (const [openKey, opens] of groups.filter(([, [first]]) => isEsx(first.code) && first.length > 0)) {
      for (const [closeKey, closes] of groups.filter(([, closes]) => takeTurns(opens, closes))) {
        const rounds = opens.map((open, i) => ({ open: sampleOf(open), close: sampleOf(closes[i]) }));
        const ruledOut = [...opens[0].params.keys()].filter(
          (place) => (this.lastCalls.get(opens[0].params[place]) ?? Infinity) < closes[0].step,
        );
        found.push({ key: `${openKey}, ${closeKey}`, offset: opens[0].offset, rounds, ruledOut });
      }
    }
    return found;
  }

  /** A code's own groups are bounded, so that graphics of every length cannot crowd out the command that ends them. */
  private add(groups: Map<string, Sighting[]>, key: string, sighting: Sighting): void {
    if (!groups.has(key)) {
      const ofCode = [...groups.values()].filter(([first]) => first.code === sighting.code);
      if (groups.size >= MOST_GROUPS || ofCode.length >= MOST_GROUPS_A_CODE) return;
    }
    const group = entryOf(groups, key, () => []);
    if (group.length < MOST_SIGHTINGS) group.push(sighting);
  }
}
