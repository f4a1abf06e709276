// What a trial found: its report, each page's fields, the documents, and the config text that gives them.
import type { FieldValue } from '../../documents/fields.js';
import type { Trial } from '../answers.js';
import { action, toast } from './actions.js';
import { byId, type Content, element, table } from './dom.js';
import { pageSpan } from './job-documents.js';
import { assumptionList, facts, notice, warningList } from './report.js';
import { word } from './words.js';

type TurnTo = (page: number) => void;

const configField = byId('config-text', HTMLTextAreaElement);

export function reportOf(trial: Trial): Content {
  const { pages, bytes, format, encoding, warnings, assumed } = trial.report;
  return [
    facts(
      [word('pages'), pages],
      [word('bytes'), bytes],
      [word('try.format'), format],
      [word('try.encoding'), encoding],
    ),
    pages > 0 && warnings.length === 0 && notice('fine', word('try.fine')),
    warningList(warnings, trial),
    assumptionList(assumed),
  ];
}

function valueCell({ value, problem }: FieldValue): Content {
  if (problem) return element('strong.caution', { title: word('warning.unreadable-field.title') }, `⚠ ${value}`);
  return element('bdi', {}, value || '—');
}

function listing(title: string, rows: HTMLElement, listed: number, total: number): HTMLElement {
  const rest = listed < total && element('p.hint', {}, word('try.onlyFirst', { count: listed }));
  return element('section', {}, element('h3', {}, title), element('div.scroll', {}, rows, rest));
}

function valuesOf({ fieldNames, pageValues, report }: Trial, turnTo: TurnTo): Content {
  if (fieldNames.length === 0) return undefined;
  const rows = pageValues.map(({ page, values }) => [
    element('button.link', { onclick: () => turnTo(page) }, word('pageNumbers', { pages: String(page) })),
    ...values.map(valueCell),
  ]);
  return listing(word('try.values'), table([word('page'), ...fieldNames], rows), rows.length, report.pages);
}

function documentsOf({ documentList: { documents, total } }: Trial, turnTo: TurnTo): Content {
  const rows = documents.map((document) => [
    element('button.link', { onclick: () => turnTo(document.firstPage) }, pageSpan(document)),
    element('bdi', {}, document.file),
  ]);
  const headings = [word('page'), word('setting.fileName')];
  return listing(word('try.documents', { count: total }), table(headings, rows), rows.length, total);
}

export function tablesOf(trial: Trial, turnTo: TurnTo): Content {
  const hasNews = trial.fieldNames.length > 0 || trial.documentList.total > 1 || 'fileName' in trial.changed;
  return hasNews && [valuesOf(trial, turnTo), documentsOf(trial, turnTo)];
}

/** The lines to put among a queue's keys in the config file. */
export function showConfigText(changed: Trial['changed']): void {
  const lines = Object.entries(changed).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  configField.value = lines.join(',\n');
  byId('trial-config').hidden = lines.length === 0;
}

byId('copy-config').onclick = action(async () => {
  configField.select();
  // A page that comes over plain HTTP from another machine has no navigator.clipboard.
  if (isSecureContext) await navigator.clipboard.writeText(configField.value);
  else document.execCommand('copy');
  toast(word('try.copied'));
});
