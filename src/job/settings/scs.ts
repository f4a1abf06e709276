// What the PC's terminal emulator would hold, for jobs in the host's own SCS.
import { choice } from './kinds';

export const SCS_SETTINGS = {
  scsTrn: choice(['text', 'printer'], "what SCS's TRN (35) holds: the host's characters, or bytes for the printer"),
  scsShifts: choice(
    ['blank', 'none', 'right'],
    'the columns that SO and SI take where an SCS job does not say: one each, none, or two at SI',
  ),
};
