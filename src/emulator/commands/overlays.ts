import { type Message, msg } from '../../messages';
import type { Printer } from '../printer/printer';
import { esx } from '../stream/tokens';
import { bytes, type CommandRow } from './row';

const isId = (id: number): boolean => id !== 0xff;
const overlay = { code: esx(0x62), level: 'D', pagesOnly: true } as const;
const canon = { code: esx(0x01), level: 'D', framesForms: true } as const;

function startContinuous({ overlays, isForm }: Printer, p: Uint8Array): Message | void {
  return isForm ? msg('commands.formStartsOverlay') : overlays.startContinuous(Array.from(p.subarray(1)));
}

export const OVERLAYS: CommandRow[] = [
  {
    ...overlay,
    params: '00 id, 02 id',
    name: 'Call overlay',
    meaning: 'Put the form on this page. How 00 and 02 differ is not known',
    fits: bytes([0x00, 0x02], isId),
    run: ({ overlays }, p) => overlays.call(p[1]),
  },
  {
    ...overlay,
    params: '10 id1..idn',
    name: 'Continuous overlay',
    meaning: '1 to 16 forms, one a page in turn',
    fits: (p) => p[0] === 0x10 && p.length >= 2 && p.length <= 17 && p.every(isId),
    run: startContinuous,
  },
  {
    ...overlay,
    params: '1F',
    name: 'End continuous overlay',
    meaning: 'From the current page on',
    fits: bytes(0x1f),
    run: ({ overlays }) => overlays.endContinuous(),
  },
  {
    ...overlay,
    params: '01 id, 03',
    name: 'Overlay control',
    meaning: 'Not known. It never deletes a stored form',
    level: 'Unknown',
    fits: (p) => bytes(0x01, isId)(p) || bytes(0x03)(p),
    reported: msg('commands.unknownMeaning'),
  },
  {
    ...canon,
    params: '68 id',
    name: "Start form (Canon's)",
    meaning: "Reset, and register what follows as a form. It belongs to Canon's 5577 emulation, not to IBM's printers",
    fits: bytes(0x68, isId),
    run(printer, p) {
      printer.reset();
      // A form in the library may have been captured with its registration round it.
      if (!printer.isForm) printer.overlays.startRecording(p[1]);
    },
  },
  {
    ...canon,
    params: '65 00',
    name: "End form (Canon's)",
    meaning: 'Store the form, and reset',
    fits: bytes(0x65, 0x00),
    run(printer) {
      printer.overlays.endRecording();
      printer.reset();
    },
  },
];
