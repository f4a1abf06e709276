// The drawing library reads only a part of SVG, so a file is taken apart, put in the terms that it knows, and written again.

import { msg, type Param } from '../../../messages';
import { PagesprintError } from '../../../page/problems';

export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  /** Its CSS properties, from the style sheets and its own style attribute. */
  style: Record<string, string | undefined>;
  children: (Element | string)[];
}

const PIECE =
  /<!\[CDATA\[(.*?)\]\]>|<\?.*?\?>|<\/([^\s>]+)\s*>|<([^\s<>/!]+)((?:\s+[^\s<>=]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>|([^<]+)/sy;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const PREDEFINED: Record<string, string | undefined> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export const isElement = (node: Element | string): node is Element => typeof node !== 'string';

export function element(name: string, attributes: Element['attributes'], children: Element['children'] = []): Element {
  return { name, attributes, style: {}, children };
}

export function textOf(node: Element | string): string {
  return isElement(node) ? node.children.map(textOf).join('') : node;
}

/** The element and all within it, in the order of the file. */
export function* elementsOf(root: Element): Generator<Element> {
  yield root;
  for (const child of root.children.filter(isElement)) yield* elementsOf(child);
}

/** A property as the element itself sets it. CSS comes before an attribute. */
export function property({ style, attributes }: Element, name: string): string | undefined {
  return style[name] ?? attributes[name];
}

function unescaped(text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (reference, number?: string, name = '') =>
    number ? String.fromCodePoint(Number(`0${number}`)) : (PREDEFINED[name] ?? reference),
  );
}

/** HTML's names, such as &nbsp;, are left for the library. */
const escaped = (text: string): string => text.replace(/[<"]|&(?![a-z]+;)/gi, (sign) => `&#${sign.charCodeAt(0)};`);

export const notXml = (detail: Param): Error =>
  new PagesprintError('overlay', msg('forms.svgUnreadable', { reason: msg('forms.svgNotXml', { detail }) }));

/** Reads from the root's opening tag to its end. Comments must have been taken out. */
export function parseXml(text: string): Element {
  const open = [element('', {})];
  const malformed = (at: number): Error =>
    notXml(
      at < text.length ? msg('forms.svgAt', { text: JSON.stringify(text.slice(at, at + 40)) }) : msg('forms.svgCutOff'),
    );
  let at = 0;
  do {
    PIECE.lastIndex = at;
    const piece = PIECE.exec(text);
    if (!piece) throw malformed(at);
    const [whole, literal, closing, opening, attributes, selfClosing, characters] = piece;
    const parent = open[open.length - 1];
    if (closing && open.pop()?.name !== closing.replace(/^svg:/, '')) throw malformed(at);
    if (literal) parent.children.push(literal);
    if (characters) parent.children.push(unescaped(characters));
    if (opening) {
      const pairs = [...attributes.matchAll(ATTRIBUTE)].map(([, key, double, single]) => [
        key,
        unescaped(double ?? single),
      ]);
      const child = element(opening.replace(/^svg:/, ''), Object.fromEntries(pairs));
      parent.children.push(child);
      if (!selfClosing) open.push(child);
    }
    at += whole.length;
  } while (open.length > 1);
  return open[0].children[0] as Element;
}

export function writeXml(node: Element | string): string {
  if (!isElement(node)) return escaped(node);
  const style = Object.entries(node.style).flatMap(([key, value]) => (value === undefined ? [] : `${key}:${value}`));
  const attributes = Object.entries({ ...node.attributes, style: style.join(';') })
    .filter(([key, value]) => value && /^[\w:.-]+$/.test(key))
    .map(([key, value]) => ` ${key}="${escaped(value)}"`);
  return `<${node.name}${attributes.join('')}>${node.children.map(writeXml).join('')}</${node.name}>`;
}
