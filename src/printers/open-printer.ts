import { cutToBytes } from '../documents/file-name';
import { msg } from '../messages';
import { mistake } from '../page/problems';
import { parsePrinter } from './address';
import { systemPrinter } from './lp';
import { lpdPrinter } from './lpd';
import type { Patience, Printer } from './printer';
import { socketPrinter } from './socket';
import { windowsPrinter } from './windows/printer';

export function openPrinter(uri: string, patience: Patience): Printer {
  const address = parsePrinter(uri);
  if (!address) throw mistake(msg('printers.badUri'));
  if (address.kind === 'lp') return systemPrinter(address, patience);
  if (address.kind === 'socket') return socketPrinter(address, patience);
  if (address.kind === 'lpd') return lpdPrinter(address, patience);
  if (address.kind === 'windows') return windowsPrinter(address, patience);
  // IPP's tables and HTTP are slow to load.
  const { ippPrinter } = require('./ipp/printer') as typeof import('./ipp/printer');
  return ippPrinter(address, patience);
}

/** A name that IPP allows, and that lp cannot take for an option. */
export function jobTitle(name: string): string {
  return cutToBytes(name.replace(/[\p{Cc}\p{Cs}]|^-/gu, '_'), 200) || 'pagesprint';
}
