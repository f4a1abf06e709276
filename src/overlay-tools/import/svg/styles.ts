// The library knows only the simplest selectors, and lets a style sheet overrule an element's own style.
import { msg } from '../../../messages';
import type { Note } from '../request';
import { type Element, elementsOf, isElement, textOf } from './xml';

interface Declaration {
  name: string;
  value: string;
  isImportant: boolean;
}

/** One element's part of a selector, such as `text.title`. */
interface Step {
  tests: ((element: Element) => boolean)[];
  /** It must be the child, and not just a descendant, of the step before. */
  isChild: boolean;
}

interface Rule {
  steps: Step[];
  specificity: number;
  declarations: Declaration[];
}

const SIMPLE_SELECTOR = /([.#]?)([\w\u0080-\uffff-]+)|\[([\w:-]+)(?:=["']?([^\]"']*)["']?)?\]|(:root|\*)/gy;
const WEIGHTS: Record<string, number> = { '#': 10_000, '.': 100, '': 1 };
// Paper has no mouse pointer or focus.
const INTERACTIVE = /:(?:hover|active|focus|visited|target)|::/;
const AT_RULE = /@([\w-]+)([^{};]*)(?:;|\{([^{}]*(?:\{[^{}]*\}[^{}]*)*)\})/g;

function parseDeclarations(text: string): Declaration[] {
  return [...text.matchAll(/([\w-]+)\s*:([^;]*)/g)].map(([, name, value]) => ({
    name: name.startsWith('--') ? name : name.toLowerCase(),
    value: value.replace(/!\s*important/, '').trim(),
    isImportant: /!\s*important/.test(value),
  }));
}

function simpleTest([, sign, name, attribute, value, any]: string[]): Step['tests'][number] {
  if (any) return (element) => any === '*' || element.name === 'svg';
  if (attribute && value === undefined) return ({ attributes }) => attribute in attributes;
  if (attribute) return ({ attributes }) => attributes[attribute] === value;
  if (sign === '#') return ({ attributes }) => attributes.id === name;
  if (sign === '.') return ({ attributes }) => attributes.class?.split(/\s+/).includes(name) ?? false;
  return (element) => element.name === name;
}

/** Undefined for a selector that is not understood. */
function parseSelector(selector: string): Omit<Rule, 'declarations'> | undefined {
  const steps: Step[] = [];
  let specificity = 0;
  for (const [, combinator, compound] of selector.matchAll(/(>?)\s*([^\s>]+)/g)) {
    const parts = [...compound.matchAll(SIMPLE_SELECTOR)];
    if (parts.map(([text]) => text).join('') !== compound) return undefined;
    for (const [text, sign = '.'] of parts) specificity += text === '*' ? 0 : WEIGHTS[sign];
    steps.push({ tests: parts.map(simpleTest), isChild: combinator === '>' });
  }
  return steps.length > 0 ? { steps, specificity } : undefined;
}

/** The rules that hold on paper, the weakest first. */
function parseRules(sheet: string, note: Note): Rule[] {
  const forPaper = sheet
    .replace(/\/\*.*?\*\//gs, '')
    .replace(AT_RULE, (_, kind: string, condition: string, body = '') => {
      if (kind === 'import') note(msg('forms.svgStyleSheet'));
      return kind === 'media' && /^[\s,a-z]*\b(?:print|all)\b[\s,a-z]*$/.test(condition) ? body : '';
    });
  const rules: Rule[] = [];
  for (const block of forPaper.split('}')) {
    const [selectors, body] = block.split('{');
    if (body === undefined) continue;
    for (const selector of selectors.split(',').filter((text) => !INTERACTIVE.test(text))) {
      const parsed = parseSelector(selector);
      if (parsed) rules.push({ ...parsed, declarations: parseDeclarations(body) });
      else note(msg('forms.svgSelector', { selector: selector.trim().slice(0, 60) }));
    }
  }
  return rules.sort((a, b) => a.specificity - b.specificity);
}

/** `path` leads from the root to the element. */
function matches({ steps }: Rule, path: Element[]): boolean {
  let depths = [path.length - 1];
  for (const { tests, isChild } of steps.toReversed()) {
    const fitting = depths.filter((depth) => depth >= 0 && tests.every((test) => test(path[depth])));
    if (fitting.length === 0) return false;
    depths = isChild ? fitting.map((depth) => depth - 1) : [...Array(Math.max(...fitting)).keys()];
  }
  return true;
}

function withVariables(value: string, path: Element[]): string {
  const defined = (name: string): string | undefined => path.findLast(({ style }) => name in style)?.style[name];
  return value
    .replace(/var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/g, (_, name: string, fallback = '') =>
      (defined(name) ?? fallback).slice(0, 200),
    )
    .replace(/^light-dark\(((?:[^(),]|\([^()]*\))*),.*/, '$1')
    .trim();
}

function cascade(path: Element[], rules: Rule[]): void {
  const element = path[path.length - 1];
  const fromSheets = rules.filter((rule) => matches(rule, path)).flatMap((rule) => rule.declarations);
  const declarations = [...fromSheets, ...parseDeclarations(element.attributes.style ?? '')];
  for (const { name, value } of declarations.sort((a, b) => Number(a.isImportant) - Number(b.isImportant))) {
    element.style[name] = withVariables(value, path);
  }
  for (const child of element.children.filter(isElement)) cascade([...path, child], rules);
}

/** Gives each element its style, and empties the style sheets. */
export function applyStyles(root: Element, note: Note): void {
  const sheets = [...elementsOf(root)].filter(({ name }) => name === 'style');
  const rules = parseRules(sheets.map(textOf).join('\n'), note);
  for (const sheet of sheets) sheet.children = [];
  cascade([root], rules);
}
