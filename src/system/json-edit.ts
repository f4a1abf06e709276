// Changes one key of a JSON text, and leaves every other character. jsonc-parser's `modify` would lay out whole lines anew.
import { type Node, parseTree } from 'jsonc-parser';

const endOf = ({ offset, length }: Node): number => offset + length;
const nameOf = (property: Node): Node => (property.children as Node[])[0];
const valueOf = (property: Node): Node => (property.children as Node[])[1];
const spliced = (text: string, start: number, end: number, part = ''): string =>
  text.slice(0, start) + part + text.slice(end);

/** Of two with one name, JSON.parse takes the last. */
const propertyOf = (object: Node, key: string): Node | undefined =>
  object.children?.findLast((property) => nameOf(property).value === key);

const objectAt = (text: string, path: string[]): Node =>
  path.reduce((object, key) => valueOf(propertyOf(object, key) as Node), parseTree(text) as Node);

/** `path` leads to an object that exists. A new key is laid out as the one before it. */
export function withKey(text: string, path: string[], key: string, value: unknown): string {
  const object = objectAt(text, path);
  const [old, last] = [propertyOf(object, key), object.children?.at(-1)];
  const json = Array.isArray(value)
    ? `[${value.map((item) => JSON.stringify(item)).join(', ')}]`
    : JSON.stringify(value);
  if (old) return spliced(text, valueOf(old).offset, endOf(old), json);
  const property = `${JSON.stringify(key)}: ${json}`;
  const before = text.slice(0, (last ?? object).offset);
  if (last) return spliced(text, endOf(last), endOf(last), `,${before.slice(before.trimEnd().length)}${property}`);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const newLine = lineEnd + /^[ \t]*/.exec(before.split(lineEnd).at(-1) as string)?.[0];
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? '  ';
  return spliced(text, object.offset, endOf(object), `{${newLine}${indent}${property}${newLine}}`);
}

export function withoutKey(text: string, path: string[], key: string): string {
  const object = objectAt(text, path);
  const [old, all = []] = [propertyOf(object, key), object.children];
  if (!old) return text;
  const [previous, next] = [all[all.indexOf(old) - 1], all[all.indexOf(old) + 1]];
  if (previous) return withoutKey(spliced(text, endOf(previous), endOf(old)), path, key);
  return next ? spliced(text, old.offset, next.offset) : spliced(text, object.offset, endOf(object), '{}');
}

export function withKeyRenamed(text: string, path: string[], key: string, to: string): string {
  const name = nameOf(propertyOf(objectAt(text, path), key) as Node);
  return spliced(text, name.offset, endOf(name), JSON.stringify(to));
}
