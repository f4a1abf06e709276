// Rewrites what the drawing library would skip without a word, or says that it is not drawn.
import { msg } from '../../../messages';
import type { Note } from '../request';
import { type Element, isElement, property, textOf } from './xml';

const DRAWN = new Set(
  (
    'a circle clipPath defs ellipse g image line linearGradient marker mask path pattern polygon polyline ' +
    'radialGradient rect stop svg switch symbol text textPath tspan use'
  ).split(' '),
);
/** These make no mark themselves. A filter is reported where it is used. */
const UNSEEN = new Set('color-profile cursor desc filter font font-face metadata script style title view'.split(' '));

/** Properties that the library ignores, each with the values that change nothing. */
const IGNORED_UNLESS: Record<string, RegExp> = {
  'background-color': /^(?:transparent|none|white|#fff(?:fff)?|rgba?\(255,\s*255,\s*255.*|rgba\(.*,\s*0\))$/i,
  'clip-path': /^(?:none|url\(.*)$/,
  filter: /^none$/,
  'mix-blend-mode': /^normal$/,
  'text-combine-upright': /^none$/,
  'text-shadow': /^none$/,
  'text-transform': /^none$/,
  'transform-origin': /^0(?:px)? 0(?:px)?$/,
  'vector-effect': /^none$/,
};

const isSeen = ({ name }: Element): boolean => !UNSEEN.has(name) && !name.includes(':');
const withoutSpace = (node: Element): string => textOf(node).replace(/\s+/g, '');

/** As a Japanese browser would judge, but for the HTML that we cannot draw. */
function isOffered({ name, attributes: { requiredExtensions, systemLanguage } }: Element): boolean {
  const isJapanese = systemLanguage === undefined || /(?:^|[\s,])ja\b/.test(systemLanguage);
  return name !== 'foreignObject' && requiredExtensions === undefined && isJapanese;
}

/** A <switch> becomes a group of the first of its children that can be drawn. */
function choose(choice: Element, note: Note): void {
  const children = choice.children.filter(isElement).filter(isSeen);
  const chosen = children.find(isOffered);
  const label = children.find(({ name }) => name === 'foreignObject');
  const wanted = label ? withoutSpace(label) : '';
  if (wanted && chosen?.name !== 'image' && wanted !== (chosen && withoutSpace(chosen))) note(msg('forms.svgHtml'));
  choice.name = 'g';
  choice.children = chosen ? [chosen] : [];
}

function noteIgnored(element: Element, note: Note): void {
  const ignored = Object.keys(IGNORED_UNLESS).filter((name) => {
    const value = property(element, name);
    return value && !/^(?:inherit|initial|unset)$/.test(value) && !IGNORED_UNLESS[name].test(value);
  });
  const isStrokedFirst = /^(?:markers )?stroke/.test(property(element, 'paint-order') ?? '');
  const isOutlinedText = /^(?:text|tspan)$/.test(element.name) && (property(element, 'stroke') ?? 'none') !== 'none';
  if (isStrokedFirst && isOutlinedText) ignored.push('paint-order');
  for (const name of ignored) note(msg('forms.svgProperty', { name }));
  const link = element.attributes.href ?? element.attributes['xlink:href'] ?? '#';
  if (element.name === 'use' && !link.startsWith('#')) note(msg('forms.svgOtherFiles'));
}

/** CSS has its own words for what the library reads as attributes. */
function respell({ style, attributes }: Element): void {
  if (style.transform) style.transform = style.transform.replace(/(?<=\d)(?:px|deg)\b/g, '');
  if (/^(?:pre|break-spaces)/.test(style['white-space'] ?? '')) attributes['xml:space'] = 'preserve';
}

export function simplify(element: Element, note: Note): void {
  if (element.name === 'switch') choose(element, note);
  noteIgnored(element, note);
  respell(element);
  element.children = element.children.filter((child) => {
    if (!isElement(child)) return true;
    if (isSeen(child) && !DRAWN.has(child.name)) note(msg('forms.svgElements', { elements: child.name.slice(0, 40) }));
    return DRAWN.has(child.name) && isOffered(child);
  });
  // What is hidden may still be called from elsewhere, but is no cause for a warning.
  const childNote = (child: Element): Note => (property(child, 'display') === 'none' ? () => {} : note);
  for (const child of element.children.filter(isElement)) simplify(child, childNote(child));
}
