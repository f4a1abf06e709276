type Tag = keyof HTMLElementTagNameMap;
type Selector = Tag | `${Tag}.${string}`;
type ElementFor<Given extends Selector> = HTMLElementTagNameMap[Tag &
  (Given extends `${infer Name}.${string}` ? Name : Given)];

/** Text, never markup. What is false, empty or absent is left out. */
export type Content = Node | string | number | false | undefined | Content[];

export function byId(id: string): HTMLElement;
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind;
export function byId(id: string, kind: new () => HTMLElement = HTMLElement): HTMLElement {
  const node = document.getElementById(id);
  if (!(node instanceof kind)) throw new Error(`the page has no ${kind.name} named ${id}`);
  return node;
}

/** Makes an element, such as `p.hint`. */
export function element<Given extends Selector>(
  selector: Given,
  properties: Partial<ElementFor<Given>> = {},
  ...children: Content[]
): ElementFor<Given> {
  const [tag, ...classes] = selector.split('.');
  const node = document.createElement(tag);
  Object.assign(node, properties);
  node.classList.add(...classes);
  fill(node, children);
  return node as ElementFor<Given>;
}

function nodesOf(content: Content): (Node | string)[] {
  if (Array.isArray(content)) return content.flatMap(nodesOf);
  if (typeof content === 'number') return [String(content)];
  return content ? [content] : [];
}

/** Replaces a node's children. */
export function fill(node: Element, ...children: Content[]): void {
  node.replaceChildren(...nodesOf(children));
}

const drawnFrom = new WeakMap<Element, string>();

/** Fills a node only if its data or the language has changed, so that news does not take away the focus or a click. */
export function update(node: Element, data: unknown, draw: () => Content): void {
  const now = JSON.stringify([data, document.documentElement.lang]);
  if (drawnFrom.get(node) === now) return;
  drawnFrom.set(node, now);
  const hadFocus = node.contains(document.activeElement);
  fill(node, draw());
  if (hadFocus) node.querySelector<HTMLElement>('a, button')?.focus();
}

export function table(headings: string[], rows: Content[][]): HTMLElement {
  const head = element(
    'tr',
    {},
    headings.map((heading) => element('th', {}, heading)),
  );
  const body = rows.map((cells) =>
    element(
      'tr',
      {},
      cells.map((cell) => element('td', {}, cell)),
    ),
  );
  return element('table', {}, element('thead', {}, head), element('tbody', {}, body));
}

export type Choice = [value: string, label: string];

/** Replaces the choices of a list, and keeps the one that was chosen. */
export function setOptions(select: HTMLSelectElement, choices: Choice[]): void {
  const chosen = select.selectedOptions.item(0)?.value;
  const options = choices.map(([value, label]) => element('option', { value, selected: value === chosen }, label));
  fill(select, options);
}

export function saveFile(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
