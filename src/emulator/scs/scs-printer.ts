import type { Printer } from '../printer/printer';
import type { ScsFormat } from './format';

/** What SCS adds to the printer: the part that a PC's terminal emulator played. */
export class ScsPrinter {
  /** Kept here as well as in the state, since a PAGES reset inside a job would not have reached the PC. */
  format: Readonly<ScsFormat>;

  constructor(private readonly printer: Printer) {
    this.format = printer.state.scs ?? {};
  }

  /** A field that is given as undefined goes back to its default. */
  set(change: ScsFormat): void {
    const stated = Object.entries({ ...this.format, ...change }).filter(([, value]) => value !== undefined);
    this.format = Object.fromEntries(stated);
    this.printer.state.scs = this.format;
  }
}
