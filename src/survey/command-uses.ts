import { type Message, msg } from '../messages';
import type { CommandRow } from '../emulator/commands/row';
import { rowSyntax } from '../emulator/commands/table';
import type { RuleText } from '../emulator/site-rules/rule';
import { codeName, type Command, hexBytes } from '../emulator/stream/tokens';
import { count, type Counts, entryOf } from './counts';

/** `skipped` is a known code in a form that is not, or whose meaning is not. `site` is one that a rule replaces. */
export type Standing = 'unknown' | 'skipped' | 'assumed' | 'site';

/** What a job did with one command that is not wholly understood. */
export interface CommandUse {
  /** Such as ESX F1. */
  command: string;
  standing: Standing;
  /** From the manual of commands, or from the site's rule. */
  name?: string;
  /** Why it was skipped, or what is assumed. */
  remark?: Message;
  count: number;
  /** Of the first use. */
  offset: number;
  lengths: Counts<number>;
  parameters: Counts<string>;
  before: Counts<string>;
  after: Counts<string>;
}

type Identity = Pick<CommandUse, 'standing' | 'name' | 'remark'>;

const TEXT = -1;
const EDGE = -2;
const MOST_SAMPLED = 1000;

function neighbourName(code: number, edge: string): string {
  if (code === EDGE) return edge;
  return code === TEXT ? 'text' : codeName(code);
}

function identify(row: CommandRow | undefined, problem?: Message): Identity | undefined {
  if (!row) return { standing: 'unknown' };
  if (problem) return { standing: 'skipped', name: row.name, remark: problem };
  if (row.level !== 'A' && !row.assumes) return undefined;
  return {
    standing: 'assumed',
    name: row.name,
    remark: row.assumes ?? msg('general.about', { subject: rowSyntax(row), message: row.meaning }),
  };
}

export const useKey = ({ command, standing, name }: Pick<CommandUse, 'command' | 'standing' | 'name'>): string =>
  `${command} ${standing} ${name}`;

/** Gathers the uses of one job. */
export class CommandUses {
  readonly uses = new Map<string, CommandUse>();
  private lastCode = EDGE;
  private lastUse?: CommandUse;

  text(): void {
    this.follow(TEXT);
  }

  command(command: Command, row: CommandRow | undefined, problem?: Message): void {
    this.note(command, identify(row, problem));
  }

  replaced(command: Command, { name }: RuleText): void {
    this.note(command, { standing: 'site', name });
  }

  end(): void {
    this.follow(EDGE);
  }

  private note({ code, params, offset }: Command, identity?: Identity): void {
    const before = this.lastCode;
    this.follow(code);
    if (!identity) return;
    const named = { command: codeName(code), ...identity };
    const use = entryOf(this.uses, useKey(named), () => ({
      ...named,
      count: 0,
      offset,
      lengths: new Map(),
      parameters: new Map(),
      before: new Map(),
      after: new Map(),
    }));
    use.count++;
    count(use.lengths, params.length);
    if (use.count <= MOST_SAMPLED && params.length > 0) count(use.parameters, hexBytes(params));
    count(use.before, neighbourName(before, 'start'));
    this.lastUse = use;
  }

  private follow(code: number): void {
    if (this.lastUse) count(this.lastUse.after, neighbourName(code, 'end'));
    this.lastUse = undefined;
    this.lastCode = code;
  }
}
