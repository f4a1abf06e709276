import { type Command, isEsx } from '../stream/tokens';
import { hasRest, matches, type SiteRule } from './rule';

/** A site's rules. Of several that match a command, the first is used. */
export class RuleSet {
  private readonly forEscapes: SiteRule[];

  constructor(readonly rules: SiteRule[]) {
    this.forEscapes = rules.filter(({ pattern }) => !isEsx(pattern.code));
  }

  find(command: Command): SiteRule | undefined {
    return this.rules.find(({ pattern }) => matches(pattern, command));
  }

  /** Whether a rule lets an ESX command have any number of parameters. */
  allowsLong(code: number): boolean {
    return this.rules.some(({ pattern }) => pattern.code === code && hasRest(pattern));
  }

  /**
   * An ESC command has no count, so only its rule knows where it ends. This gives the length of the one at `at`, or
   * the least that it can be when it is not all there; or undefined where no rule says.
   */
  lengthAt(bytes: Uint8Array, at: number): number | undefined {
    const available = bytes.length - at;
    for (const { pattern } of this.forEscapes) {
      const parts = [...pattern.opening, ...pattern.params];
      const agrees = parts.every((part, i) => typeof part !== 'number' || i >= available || part === bytes[at + i]);
      if (!agrees) continue;
      const fixedLength = hasRest(pattern) ? parts.length - 1 : parts.length;
      if (available < fixedLength) return available + 1;
      return hasRest(pattern) ? undefined : fixedLength;
    }
    return undefined;
  }
}
