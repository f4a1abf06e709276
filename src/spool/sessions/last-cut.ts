import type { Warning } from '../../page/problems';

const MAY_BE_REST: Warning = {
  code: 'incomplete-job',
  message: 'the job before this one was cut off and set aside, and this one may be only its rest',
  count: 1,
  offset: 0,
};

/** After a lost connection a host may start the job again, go on from the middle, or go on to the next job. */
export class LastCut {
  private start?: Buffer;

  /** `start` is the first record of the job that was cut. */
  note(start: Buffer): void {
    this.start = start;
  }

  /** For the next job, which is above suspicion only if it starts as the cut one did. */
  warningsFor(start: Buffer): Warning[] | undefined {
    const cut = this.start;
    this.start = undefined;
    if (!cut) return undefined;
    const shared = Math.min(cut.length, start.length);
    return cut.subarray(0, shared).equals(start.subarray(0, shared)) ? undefined : [MAY_BE_REST];
  }
}
