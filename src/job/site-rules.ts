import { parseRules, within } from '../emulator/site-rules/parse';
import type { RuleSet } from '../emulator/site-rules/rule';
import { mistake } from '../page/problems';
import { cannotRead, readTextFile } from '../system/files';

function readRulesFile(file: string): string {
  try {
    return readTextFile(file);
  } catch (error) {
    throw mistake(cannotRead(`${file} (--commands)`, error));
  }
}

/** The rules that `--commands` names. They are read for each job, so that a service follows the file's changes. */
export function siteRulesFor({ commands: file }: { commands: string }): RuleSet | undefined {
  if (!file) return undefined;
  const text = readRulesFile(file);
  return within(file, () => parseRules(text));
}
