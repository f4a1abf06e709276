// What becomes of a job's pages: which are printed, how they are grouped, and what the files are named.
import { FIELD_NAME, parseField } from '../../documents/fields';
import { DEFAULT_TEMPLATE, parseTemplate } from '../../documents/file-name';
import { parsePageRanges } from '../../documents/page-ranges';
import { parseFormRule } from '../../documents/plan';
import { FORM_SETTINGS } from './form';
import { number, path, repeatable, type Setting, text } from './kinds';

const fieldName = (about: string): Setting<string> =>
  text({ argument: 'name', expected: 'the name of a field', about, isValid: (name) => FIELD_NAME.test(name) });

export const DOCUMENTS_SETTINGS = {
  pages: text({
    argument: 'ranges',
    expected: 'page numbers or ranges, such as 3,120-130,200-',
    about: 'give only these pages of the output',
    isValid: parsePageRanges,
  }),
  field: repeatable({
    argument: 'field',
    expected: 'NAME=LINE:FIRST-LAST, with :date or :amount if it is one, such as total=14:60-72:amount',
    about: 'a named place on the page, in the lines and columns of the host program',
    isValid: parseField,
  }),
  split: fieldName('start a document when this field changes'),
  bookmark: fieldName("start an entry in the PDF's outline when this field changes"),
  skipMatching: repeatable({
    argument: 'text',
    expected: 'text that is not blank',
    about: 'drop the pages that hold this text',
    isValid: (value) => value.trim(),
  }),
  fileName: text(
    {
      argument: 'template',
      expected:
        'a relative name made of text and {name}, {queue}, {id}, {counter}, {date}, {time}, {year}, {month}, {day}, {field:NAME} or {text:LINE:FIRST-LAST}',
      about: 'the name of a PDF in a folder, such as {date}/{queue}-{counter}',
      isValid: parseTemplate,
    },
    DEFAULT_TEMPLATE,
  ),
  index: path('file', 'a CSV file with a row for each document'),
  overlayWhen: repeatable({
    argument: 'rule',
    expected: 'TEXT=ID, with a hex id from 00 to FE, such as 納品書=02',
    about: 'the form for pages that hold this text',
    isValid: parseFormRule,
  }),
  parts: { ...FORM_SETTINGS.overlay, about: 'print each page once on each of these forms' },
  up: number(1, 1, 64, "pages on each sheet of --reduce's paper"),
};
