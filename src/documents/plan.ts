import { msg } from '../messages';
import { parseOverlayId } from '../overlays/record';
import type { Size } from '../page/page';
import { parsePaper } from '../page/paper';
import { mistake } from '../page/problems';
import { halfWidth } from '../system/typed-text';
import { type Conventions, type Field, parseField } from './fields';
import { DEFAULT_TEMPLATE, parseTemplate } from './file-name';
import { INDEX_COLUMNS } from './index-csv';
import { ALL_PAGES, type PageRanges, parsePageRanges } from './page-ranges';
import { type Place, withoutSpacing } from './host-text';

export interface DocumentSettings extends Conventions {
  field: string[];
  split: string;
  bookmark: string;
  skipMatching: string[];
  overlayWhen: string[];
  parts: string;
  up: number;
  reduce: string;
  border: number;
  pages: string;
  fileName: string;
}

export interface FormRule {
  /** As `withoutSpacing` gives it. */
  text: string;
  id: number;
}

/** The settings of the documents stage, read and checked against each other. */
export interface Plan {
  fields: Field[];
  conventions: Conventions;
  split?: Field;
  bookmark?: Field;
  banners: string[];
  formRules: FormRule[];
  parts: number[];
  /** Absent for one page to a sheet. */
  up?: { count: number; paper: Size; borderMm: number };
  pages: PageRanges;
  template: string;
  /** The places of the template's {text:...}. */
  namePlaces: Place[];
}

/** Reads TEXT=ID. The text may hold = too. */
export function parseFormRule(rule: string): FormRule | undefined {
  const at = rule.lastIndexOf('=');
  const text = withoutSpacing(rule.slice(0, Math.max(0, at)));
  const id = parseOverlayId(rule.slice(at + 1));
  return text && id !== undefined ? { text, id } : undefined;
}

function fieldsOf({ field }: DocumentSettings): Field[] {
  const fields = field.flatMap((text) => parseField(text) ?? []);
  const names = new Set<string>();
  for (const { name } of fields) {
    if (INDEX_COLUMNS.includes(name)) throw mistake(msg('jobs.fieldReserved', { name }));
    if (names.has(name)) throw mistake(msg('jobs.fieldTwice', { name }));
    names.add(name);
  }
  return fields;
}

function severalUp({ up, reduce, border }: DocumentSettings): Plan['up'] {
  if (up === 1) return undefined;
  const paper = parsePaper(reduce);
  if (!paper) throw mistake(msg('jobs.upNeedsReduce'));
  return { count: up, paper, borderMm: border };
}

/** Split documents that shared the job's name would be told apart only by a number. */
function templateOf({ fileName, split }: DocumentSettings): string {
  return split && fileName === DEFAULT_TEMPLATE ? `{name}_{field:${split}}` : fileName;
}

/** Throws for settings that do not go together. */
export function planDocuments(settings: DocumentSettings): Plan {
  const fields = fieldsOf(settings);
  const fieldNamed = (name: string, flag: string): Field => {
    const field =
      fields.find((candidate) => candidate.name === name) ??
      fields.find((candidate) => halfWidth(candidate.name) === halfWidth(name));
    if (!field) throw mistake(msg('jobs.fieldMissing', { flag, name }));
    return field;
  };
  const split = settings.split ? fieldNamed(settings.split, '--split') : undefined;
  const template = templateOf(settings).replace(/(?<=\{field:)[^{}]*/g, (name) => fieldNamed(name, '--file-name').name);
  const used = parseTemplate(template);
  const { trailingDash, era, dateOrder } = settings;
  return {
    fields,
    conventions: { trailingDash, era, dateOrder },
    split,
    bookmark: settings.bookmark ? fieldNamed(settings.bookmark, '--bookmark') : undefined,
    banners: settings.skipMatching.map(withoutSpacing),
    formRules: settings.overlayWhen.flatMap((rule) => parseFormRule(rule) ?? []),
    parts: settings.parts.split(',').flatMap((id) => parseOverlayId(id) ?? []),
    up: severalUp(settings),
    pages: parsePageRanges(settings.pages) ?? ALL_PAGES,
    template,
    namePlaces: (used?.texts ?? []).map(([line, first, last]) => ({ line, first, last })),
  };
}
