import type { Wire } from '../intake/wire';
import type { SessionAddress } from '../config/session-address';
import { HostLink } from './host-link';
import type { JobSink } from './job-sink';
import { Tn3270Printer } from './tn3270';
import { TN3270_OPTIONS } from './tn3270-start';
import { Tn5250Printer } from './tn5250';
import { TN5250_OPTIONS } from './tn5250-start';

/** Is the host's printer on one connection, until that fails. */
export function actAsPrinter(wire: Wire, address: SessionAddress, jobs: JobSink, idleMs: () => number): Promise<never> {
  if (address.protocol === 'tn5250') {
    return new Tn5250Printer(new HostLink(wire, TN5250_OPTIONS, idleMs), address, jobs).run();
  }
  return new Tn3270Printer(new HostLink(wire, TN3270_OPTIONS, idleMs), address, jobs).run();
}
