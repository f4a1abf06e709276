import type { Message } from '../messages';
import type { CommandRow } from '../emulator/commands/row';
import type { Tracer } from '../emulator/interpreter';
import type { RuleText } from '../emulator/site-rules/rule';
import type { CharModeObserver } from '../emulator/stream/char-mode';
import { type Command, esx, FF } from '../emulator/stream/tokens';
import { CommandUses } from './command-uses';
import { count, type Counts } from './counts';
import { EnclosureFinder } from './enclosures';

const OVERLAY = esx(0x62);
const [RESET, START_FORM] = [esx(0x01), 0x68];
const [ACTION, EJECT] = [esx(0x0e), 0x06];
const USER_CHARACTERS = /[\ue000-\uf8ff]/g;

/** Hears each piece of a job, and keeps what a survey tells of. */
export class JobListener implements Tracer, CharModeObserver {
  readonly commands = new CommandUses();
  readonly pairs = new EnclosureFinder();
  readonly calledForms = new Set<number>();
  readonly registeredForms = new Set<number>();
  readonly userCharacters: Counts<number> = new Map();

  text(text: string): void {
    this.commands.text();
    this.pairs.advance();
    for (const character of text.match(USER_CHARACTERS) ?? []) count(this.userCharacters, character.charCodeAt(0));
  }

  command(command: Command, row: CommandRow | undefined, problem?: Message): void {
    const { code, params } = command;
    this.commands.command(command, row, problem);
    this.pairs.advance();
    if (problem) return this.pairs.skipped(command);
    if (code === FF || (code === ACTION && params[0] === EJECT)) this.pairs.pageEnd();
    if (code === RESET && params[0] === START_FORM) this.registeredForms.add(params[1]);
    if (code !== OVERLAY) return;
    for (const id of params.subarray(1)) {
      this.pairs.call(id);
      this.calledForms.add(id);
    }
  }

  replaced(command: Command, rule: RuleText): void {
    this.commands.replaced(command, rule);
  }

  block(): void {}

  ignored(): void {}
}
