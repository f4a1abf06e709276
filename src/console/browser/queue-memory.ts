// What a queue's printer remembers from earlier jobs, in an operator's units.
import type { FormInForce } from '../../spool/operator/spool-api.js';
import type { QueuePage } from '../answers.js';
import { type Content, element, table } from './dom.js';
import { type Fact, facts, message, notice } from './report.js';
import { choiceLabel } from './setting-words.js';
import { hashOf, hexId } from './view.js';
import { word } from './words.js';

/** Any of these left on by one job changes how the next one looks. */
const EFFECTS = [
  'doubleWidth',
  'scaleX',
  'scaleY',
  'emphasis',
  'doubleStrike',
  'vertical',
  'script',
  'underline',
  'overstrike',
] as const;

function formatFacts({ pageFormat, memory }: QueuePage): Fact[] {
  const { paper, landscape, reducedToB4, duplex, cpi, lpi, pageLengthInches, leftMarginMm, rightMarginMm } = pageFormat;
  const effects = EFFECTS.filter((name) => name in memory.format).map((name) => word(`effect.${name}`));
  const all: Fact[] = [
    [word('setting.paper'), paper],
    [word('format.orientation'), landscape !== undefined && word(landscape ? 'landscape' : 'portrait')],
    [word('setting.reduce'), reducedToB4 && 'B4'],
    [word('format.duplex'), duplex && choiceLabel(duplex)],
    [word('setting.cpi'), cpi],
    [word('setting.lpi'), lpi],
    [word('format.pageLength'), pageLengthInches],
    [word('format.leftMargin'), leftMarginMm],
    [word('format.rightMargin'), rightMarginMm],
    [word('format.effects'), effects.join(', ')],
  ];
  return all.filter(([, value]) => value);
}

export function memoryOf(queue: QueuePage): Content {
  const { forms, continuous, problem } = queue.memory;
  if (problem) return notice('error', word('memory.damaged'), message(problem, queue));
  if (!queue.keepState) return element('p.hint', {}, word('memory.notKept'));
  const changed = formatFacts(queue);
  return facts(
    [word('memory.format'), changed.length === 0 && word('memory.asPanel')],
    ...changed,
    [word('memory.forms'), forms.map(hexId).join(', ') || word('none')],
    [word('memory.continuous'), continuous?.ids.map(hexId).join(' → ') ?? word('none')],
  );
}

function originOf({ inForce, isRegistered, isInLibrary }: FormInForce): Content {
  if (!(isRegistered && isInLibrary)) return word(`force.${inForce}`);
  if (inForce === 'library') return word('force.libraryOverRegistered');
  return element('strong.caution', {}, word('force.registeredOverLibrary'));
}

export function formsOf({ name, forms }: QueuePage): Content {
  const rows = forms.map((form) => [element('span.id', {}, hexId(form.id)), originOf(form)]);
  return [
    rows.length > 0 ? table(['ID', word('force.title')], rows) : element('p.hint', {}, word('forms.none')),
    element('a', { href: hashOf('forms', name) }, word('queues.toForms')),
  ];
}
