import { type CommandUse, type Standing, useKey } from './command-uses';
import { addCounts, commonest } from './counts';
import type { CommandReport, Show } from './report';

const TYPICAL = 4;
const WORST_FIRST: Standing[] = ['unknown', 'skipped', 'assumed', 'site'];

interface Total {
  use: CommandUse;
  jobs: number;
  firstJob: string;
}

function reportOf({ use, jobs, firstJob }: Total, show: Show): CommandReport {
  const { command, standing, name, remark, count, offset } = use;
  return {
    command,
    standing,
    name,
    remark: remark && show(remark),
    jobs,
    count,
    lengths: commonest(use.lengths, TYPICAL),
    shortest: Math.min(...use.lengths.keys()),
    longest: Math.max(...use.lengths.keys()),
    parameters: commonest(use.parameters, TYPICAL),
    before: commonest(use.before, TYPICAL),
    after: commonest(use.after, TYPICAL),
    example: { job: firstJob, offset },
  };
}

/** The commands of all jobs that are not wholly understood. */
export class CommandTotals {
  private readonly totals = new Map<string, Total>();

  /** It takes over `use`. */
  add(use: CommandUse, job: string): void {
    const total = this.totals.get(useKey(use));
    if (!total) return void this.totals.set(useKey(use), { use, jobs: 1, firstJob: job });
    total.jobs++;
    total.use.count += use.count;
    addCounts(total.use.lengths, use.lengths);
    for (const part of ['parameters', 'before', 'after'] as const) addCounts(total.use[part], use[part]);
  }

  ranked(show: Show): CommandReport[] {
    const gravity = ({ standing }: CommandReport): number => WORST_FIRST.indexOf(standing);
    const reports = [...this.totals.values()].map((total) => reportOf(total, show));
    return reports.sort((a, b) => b.jobs - a.jobs || gravity(a) - gravity(b) || b.count - a.count);
  }
}
