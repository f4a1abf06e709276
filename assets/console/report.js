import { element } from './dom.js';
import { word } from './words.js';

export function notice(kind, title, ...lines) {
  return element(`div.notice.${kind}`, {}, element('strong', {}, title), ...lines);
}

/** The service's own words, which are in English. */
export const detail = (text) => element('p.message', { lang: 'en' }, text);

const where = ({ count, offset }) => word(count === 1 ? 'once' : 'often', { count, offset: String(offset) });

/** Each warning in plain words with what to do about it, and then as the service put it. */
export function warningList(warnings) {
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

export function assumptionList(assumed) {
  const items = assumed.map(({ command, name, assumes }) => detail(`${command} (${name}): ${assumes}`));
  const summary = element('summary', {}, word('assumed', { count: items.length }));
  return items.length > 0 && element('details', {}, summary, items);
}

/** [label, value, tooltip] rows. Those with no value are left out. */
export function facts(...rows) {
  const known = rows.filter(([, value]) => value !== undefined);
  const row = ([label, value, title = '']) => [
    element('dt', {}, word(label)),
    element('dd', { title }, value.toLocaleString()),
  ];
  return element('dl', {}, known.flatMap(row));
}
