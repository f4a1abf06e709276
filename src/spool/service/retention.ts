// Decides when old jobs are forgotten. A clock that is wrong by a year would make every job look old.
import { msg } from '../../messages';
import type { Context } from '../runtime/context';
import { DAY_MS, forgetOldJobs } from '../store/retention';
import type { Meta } from '../store/tables';

const HOUR_MS = 3_600_000;
// A long stop looks like a jump too, so this is a little longer than the New Year holidays.
const JUMP_MS = 10 * DAY_MS;

const now = (): string => new Date().toISOString();

export class Retention {
  private clock: Meta['clock'];
  private lastRun = -Infinity;

  constructor(private readonly context: Context) {
    const { store } = context;
    this.clock = store.meta('clock') ?? { time: store.lastEventTime() ?? now() };
  }

  confirmClock(): void {
    this.setClock({ time: now() });
    this.checkClock();
  }

  async run(): Promise<void> {
    const { config, store, signal, log } = this.context;
    const days = config.retentionDays;
    this.checkClock();
    if (days === undefined || this.clock.hasJumped) return;
    if (performance.now() - this.lastRun < Math.min(HOUR_MS, (days * DAY_MS) / 2)) return;
    const count = await forgetOldJobs(store, days, signal);
    this.lastRun = performance.now();
    if (count > 0) log.info({ count }, 'forgot old jobs');
  }

  private checkClock(): void {
    const { config, outages } = this.context;
    const { time, hasJumped } = this.clock;
    const gap = Math.abs(Date.now() - Date.parse(time));
    if (!hasJumped && gap > HOUR_MS) this.setClock(gap > JUMP_MS ? { time, hasJumped: true } : { time: now() });
    const isWaiting = this.clock.hasJumped && config.retentionDays !== undefined;
    outages.set('clock', isWaiting ? msg('service.clockJumped', { day: time.slice(0, 10) }) : undefined);
  }

  private setClock(clock: Meta['clock']): void {
    this.clock = clock;
    try {
      this.context.store.setMeta('clock', clock);
    } catch {
      // On a full disk, retention is what makes room.
    }
  }
}
