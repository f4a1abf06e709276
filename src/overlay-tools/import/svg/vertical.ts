// The library sets text across only. A column is set as a line that is turned a quarter, and svg/lettering.ts turns
// each Japanese character back.
import type { Size } from '../../../page/page';
import { columnFamily } from './lettering';
import { type Element, element, isElement, property } from './xml';

/** What text inherits. */
interface Inherited {
  family: string;
  isVertical: boolean;
  isAllUpright: boolean;
}

const FOR_THE_WHOLE = ['transform', 'clip-path', 'mask'];

function inherit(from: Inherited, node: Element): Inherited {
  const mode = property(node, 'writing-mode');
  const orientation = property(node, 'text-orientation') ?? property(node, 'glyph-orientation-vertical');
  return {
    family: property(node, 'font-family') ?? node.style.font ?? from.family,
    isVertical: mode === undefined ? from.isVertical : /^(?:tb|vertical)/.test(mode),
    isAllUpright: orientation === undefined ? from.isAllUpright : /^(?:upright|0)/.test(orientation),
  };
}

/** A list of lengths for the other axis. `side` is what a percentage was of. */
function turnedLengths(list: string | undefined, side: number, sign: 1 | -1): string | undefined {
  return list?.replace(/([-+]?[\d.]+(?:e[-+]?\d+)?)(%?)/g, (_, number: string, percent: string) =>
    String(sign * Number(number) * (percent ? side / 100 : 1)),
  );
}

function turnRun(run: Element, inherited: Inherited, view: Size): void {
  const { attributes, style } = run;
  const { x, y, dx, dy } = attributes;
  attributes.x = turnedLengths(y, view.height, 1);
  attributes.y = turnedLengths(x, view.width, -1);
  attributes.dx = turnedLengths(dy, view.height, 1);
  attributes.dy = turnedLengths(dx, view.width, -1);
  style['font-family'] = columnFamily(inherited.family, inherited.isAllUpright);
  style['alignment-baseline'] = 'baseline';
  for (const inner of run.children.filter(isElement)) turnRun(inner, inherit(inherited, inner), view);
}

/** The group takes what applies to the text as a whole, which must not turn with it. */
function turned(text: Element, inherited: Inherited, view: Size): Element {
  const group = element('g', { id: text.attributes.id }, [text]);
  text.attributes.id = undefined;
  for (const name of FOR_THE_WHOLE) {
    group.attributes[name] = property(text, name);
    text.attributes[name] = text.style[name] = undefined;
  }
  text.attributes.transform = 'rotate(90)';
  turnRun(text, inherited, view);
  return group;
}

/** `view` is the drawing's size in its own units. */
export function turnVerticalText(
  parent: Element,
  view: Size,
  above: Inherited = { family: 'sans-serif', isVertical: false, isAllUpright: false },
): void {
  const inherited = inherit(above, parent);
  parent.children = parent.children.map((child) => {
    if (!isElement(child)) return child;
    if (child.name !== 'text') turnVerticalText(child, view, inherited);
    const own = inherit(inherited, child);
    return child.name === 'text' && own.isVertical ? turned(child, own, view) : child;
  });
}
