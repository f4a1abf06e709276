import { clauses, type Message, messageOf, msg, type Param } from '../../messages';
import { mistake, PagesprintError } from '../../page/problems';
import { isObject, parseJson } from '../../system/json';
import { parseNotation } from './notation';
import { checkReplacement, RuleSet, type SiteRule, toPattern } from './rule';

const FILE_KEYS = ['version', 'commands'];
const RULE_KEYS = ['name', 'match', 'as'];

/** Says where a mistake that `read` finds lies. */
export function within<Value>(place: Param, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof PagesprintError
      ? mistake(msg('general.about', { subject: place, message: messageOf(error) }))
      : error;
  }
}

function checkKeys(object: Record<string, unknown>, known: string[]): void {
  const stranger = Object.keys(object).find((key) => !known.includes(key));
  if (stranger !== undefined)
    throw mistake(msg('siteRules.strangeKey', { key: JSON.stringify(stranger), known: known.join(', ') }));
}

function textOf(rule: Record<string, unknown>, key: string): string {
  const value = rule[key];
  if (typeof value === 'string') return value.trim();
  const problem = msg(value === undefined ? 'siteRules.keyMissing' : 'siteRules.keyNotText', { key });
  throw mistake(clauses(problem, key === 'as' && msg('siteRules.dropHint')));
}

function parseRule(rule: unknown): SiteRule {
  if (!isObject(rule)) throw mistake(msg('siteRules.notObject'));
  checkKeys(rule, RULE_KEYS);
  const [name, match, as] = RULE_KEYS.map((key) => textOf(rule, key));
  if (!name) throw mistake(msg('siteRules.emptyName'));
  const pattern = within('"match"', () => toPattern(parseNotation(match)));
  const replacement = within('"as"', () => parseNotation(as));
  within('"as"', () => checkReplacement(replacement, pattern));
  return { name, match, as, pattern, replacement };
}

function ruleTitle(rule: unknown, index: number): Message {
  const name = isObject(rule) ? rule.name : undefined;
  const number = index + 1;
  return name && typeof name === 'string'
    ? msg('siteRules.namedRule', { number, name })
    : msg('siteRules.rule', { number });
}

/** Reads the text of a file of rules. A mistake is a PagesprintError that names its rule. */
export function parseRules(text: string): RuleSet {
  const file = parseJson(text);
  if (!isObject(file)) throw mistake(msg('siteRules.fileShape', { shape: '{ "version": 1, "commands": [...] }' }));
  const { version, commands } = file;
  if (typeof version === 'number' && version > 1) throw mistake(msg('siteRules.laterVersion', { version }));
  if (version !== 1) throw mistake(msg('siteRules.version'));
  checkKeys(file, FILE_KEYS);
  if (!Array.isArray(commands)) throw mistake(msg('siteRules.commands'));
  return new RuleSet(commands.map((rule, index) => within(ruleTitle(rule, index), () => parseRule(rule))));
}
