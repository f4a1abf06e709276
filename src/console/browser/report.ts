import type { Warning } from '../../page/problems.js';
import type { Assumption } from '../../page/report.js';
import { type Content, element } from './dom.js';
import { word, type WordKey } from './words.js';

export function notice(kind: 'fine' | 'warning' | 'error', title: string, ...lines: Content[]): HTMLElement {
  return element(`div.notice.${kind}`, {}, element('strong', {}, title), lines);
}

/** The service's own words, which are in English. */
export const detail = (text: string): HTMLElement => element('p.message', { lang: 'en' }, text);

function where({ count, offset }: Warning): string {
  return word(count === 1 ? 'once' : 'often', { count, offset: String(offset) });
}

/** Each warning in plain words with what to do about it, and then as the service put it. */
export function warningList(warnings: Warning[]): Content {
  return warnings.map((warning) =>
    notice(
      'warning',
      word(`warning.${warning.code}.title`),
      element('p', {}, word(`warning.${warning.code}.advice`)),
      detail(warning.message),
      // What a printer could not do has no place in the job's bytes.
      warning.code !== 'printer' && element('p.hint', {}, where(warning)),
    ),
  );
}

export function assumptionList(assumed: Assumption[]): Content {
  if (assumed.length === 0) return undefined;
  const items = assumed.map(({ command, name, assumes }) => detail(`${command} (${name}): ${assumes}`));
  return element('details', {}, element('summary', {}, word('assumed', { count: items.length })), items);
}

type Fact = [label: WordKey, value: string | number | undefined, tooltip?: string];

/** Those with no value are left out. */
export function facts(...rows: Fact[]): HTMLElement {
  const row = ([label, value, title = '']: Fact): Content =>
    value !== undefined && [element('dt', {}, word(label)), element('dd', { title }, value.toLocaleString())];
  return element('dl', {}, rows.map(row));
}
