import { PagesprintError } from '../../page/problems';
import { parseJson } from '../../system/json';
import { mistake, parseNotation } from './notation';
import { checkReplacement, type SiteRule, toPattern } from './rule';
import { RuleSet } from './rule-set';

type JsonObject = Record<string, unknown>;

const FILE_KEYS = ['version', 'commands'];
const RULE_KEYS = ['name', 'match', 'as'];

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Says where a mistake that `read` finds lies. */
export function within<Value>(place: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof PagesprintError ? mistake(`${place}: ${error.message}`) : error;
  }
}

function checkKeys(object: JsonObject, known: string[]): void {
  const stranger = Object.keys(object).find((key) => !known.includes(key));
  if (stranger !== undefined) throw mistake(`${JSON.stringify(stranger)} is not one of ${known.join(', ')}`);
}

function textOf(rule: JsonObject, key: string): string {
  const value = rule[key];
  if (typeof value === 'string') return value.trim();
  const hint = key === 'as' ? '; write "" to drop the command' : '';
  throw mistake(`"${key}" ${value === undefined ? 'is missing' : 'must be text in quotes'}${hint}`);
}

function parseRule(rule: unknown): SiteRule {
  if (!isObject(rule)) throw mistake('it must be an object with "name", "match" and "as"');
  checkKeys(rule, RULE_KEYS);
  const [name, match, as] = RULE_KEYS.map((key) => textOf(rule, key));
  if (!name) throw mistake('"name" is empty');
  const pattern = within('"match"', () => toPattern(parseNotation(match)));
  const replacement = within('"as"', () => parseNotation(as));
  within('"as"', () => checkReplacement(replacement, pattern));
  return { name, match, as, pattern, replacement };
}

function ruleTitle(rule: unknown, index: number): string {
  const name = isObject(rule) ? rule.name : undefined;
  return name && typeof name === 'string' ? `rule ${index + 1} (${name})` : `rule ${index + 1}`;
}

/** Reads the text of a file of rules. A mistake is a PagesprintError that names its rule. */
export function parseRules(text: string): RuleSet {
  const file = parseJson(text);
  if (!isObject(file)) throw mistake('the file must hold { "version": 1, "commands": [...] }');
  const { version, commands } = file;
  if (typeof version === 'number' && version > 1) throw mistake(`version ${version} needs a newer pagesprint`);
  if (version !== 1) throw mistake('"version" must be 1');
  checkKeys(file, FILE_KEYS);
  if (!Array.isArray(commands)) throw mistake('"commands" must be a list of rules');
  return new RuleSet(commands.map((rule, index) => within(ruleTitle(rule, index), () => parseRule(rule))));
}
