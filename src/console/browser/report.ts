import type { Warning, WarningCode } from '../../page/problems.js';
import type { Assumption } from '../../page/report.js';
import type { Translated } from '../answers.js';
import { type Content, element } from './dom.js';
import { said, timeOf, word } from './words.js';

export function notice(kind: 'plain' | 'fine' | 'warning' | 'error', title: string, ...lines: Content[]): HTMLElement {
  return element(`div.notice.${kind}`, {}, element('strong', {}, title), lines);
}

/** The service's own words. */
export const detail = (text: string): HTMLElement => element('p.message', {}, text);

/** One of an answer's messages. The English, which the log has too, stays at hand as a tooltip. */
export function message(english: string, answer: Translated): HTMLElement {
  const text = said(english, answer);
  return element('p.message', text === english ? { lang: 'en' } : { title: english }, text);
}

// These are about the job as a whole, or its output, and have no place in its bytes.
const PLACELESS: WarningCode[] = ['printer', 'pdfa', 'unreadable-field', 'incomplete-job'];
// A job can have hundreds of kinds, which would bury all else.
const WARNINGS_IN_SIGHT = 5;

function where({ count, offset }: Warning): string {
  return word(count === 1 ? 'once' : 'often', { count, offset: String(offset) });
}

/** Each warning in plain words with what to do about it, and then as the service put it. */
export function warningList(warnings: Warning[], answer: Translated): Content {
  const notices = warnings.map((warning) =>
    notice(
      'warning',
      word(`warning.${warning.code}.title`),
      element('p', {}, word(`warning.${warning.code}.advice`)),
      message(warning.message, answer),
      !PLACELESS.includes(warning.code) && element('p.hint', {}, where(warning)),
    ),
  );
  const rest = notices.splice(WARNINGS_IN_SIGHT);
  return [notices, rest.length > 0 && foldout(word('moreWarnings', { count: rest.length }), rest)];
}

export function foldout(title: string, ...content: Content[]): HTMLDetailsElement {
  return element('details', {}, element('summary', {}, title), content);
}

export function assumptionList(assumed: Assumption[]): Content {
  if (assumed.length === 0) return undefined;
  const items = assumed.map(({ command, name, assumes }) => detail(`${command} (${name}): ${assumes}`));
  return foldout(word('assumed', { count: items.length }), items);
}

export type Fact = [label: string, value: Content, tooltip?: string];

/** Those with no value are left out. */
export function facts(...rows: Fact[]): HTMLElement {
  function row([label, value, title = '']: Fact): Content {
    if (value === undefined || value === false) return undefined;
    const shown = typeof value === 'number' ? value.toLocaleString() : value;
    return [element('dt', {}, label), element('dd', { title }, shown)];
  }
  return element('dl', {}, rows.map(row));
}

export function timeline(events: { time: string; what: Content }[]): HTMLElement {
  const items = events.map(({ time, what }) =>
    element('li', {}, element('time', { dateTime: time }, timeOf(time, 'second')), element('div', {}, what)),
  );
  return element('ol.timeline', {}, items);
}
