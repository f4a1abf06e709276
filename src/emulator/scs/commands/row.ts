import { msg } from '../../../messages';
import type { CommandRow, Evidence } from '../../commands/row';
import { scs, word } from '../../stream/tokens';

/** A control that moves the print position, or does nothing. */
export function move(
  bytes: number,
  name: string,
  meaning: CommandRow['meaning'],
  level: Evidence,
  run?: CommandRow['run'],
): CommandRow {
  return { code: scs(bytes), name, meaning, level, routine: true, run };
}

/** A control that is known by its name alone. */
export function notCarriedOut(bytes: number, name: string, meaning: string): CommandRow {
  return { code: scs(bytes), params: '...', name, meaning, level: 'Unknown', reported: msg('scs.unknownParameters') };
}

/** A two-byte parameter. One that is 0 or left out asks for the default. */
export function statedWord(params: Uint8Array, at: number): number | undefined {
  return (at + 2 <= params.length && word(params, at)) || undefined;
}

export function stops(list: Iterable<number>): number[] | undefined {
  const ascending = [...list].filter((stop) => stop > 0).sort((a, b) => a - b);
  return ascending.length > 0 ? ascending : undefined;
}
