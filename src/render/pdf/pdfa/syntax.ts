// Reads the objects and content streams of a flat form, for the PDF/A check alone.
import { constants, inflateSync } from 'node:zlib';
import type { FlatObject } from '../flat-pdf';

/** A name keeps its slash, and a keyword or operator has none. A string is its bytes. */
export type Value = string | number | Buffer | Value[] | Dictionary | { ref: number };
export type Dictionary = Map<string, Value>;

const TOKEN = /(?:[\s\0]+|%[^\r\n]*)*(<<|>>|[[\](){}]|<[^>]*>|\d+ 0 R\b|\/?[^\s\0()<>[\]{}/%]+|\/|[^]|$)/y;
const STRING_PIECE = /\\([0-7]{1,3})|\\(\r\n|[^])|([^])/y;
const ESCAPES: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
const END_OF_INLINE_IMAGE = /\sEI(?=\s|$)/g;
const MAX_STREAM_BYTES = 256 << 20;

export class SyntaxReader {
  private at = 0;

  constructor(private readonly text: string) {}

  /** Undefined at the end. */
  next(): Value | undefined {
    TOKEN.lastIndex = this.at;
    const token = TOKEN.exec(this.text)?.[1];
    if (!token) return undefined;
    this.at = TOKEN.lastIndex;
    if (token === '[') return this.listUpTo(']');
    if (token === '<<') return this.dictionaryUpTo('>>');
    if (token === '(') return this.literalString();
    if (token[0] === '<') return Buffer.from(`${token.replace(/[^\da-f]/gi, '')}0`, 'hex');
    if (token.endsWith(' R')) return { ref: parseInt(token) };
    return /^[-+.\d]+$/.test(token) ? Number(token) : token;
  }

  /** Reads what follows BI, and passes over the pixels. */
  inlineImage(): Dictionary {
    const entries = this.dictionaryUpTo('ID');
    END_OF_INLINE_IMAGE.lastIndex = this.at;
    this.at = END_OF_INLINE_IMAGE.test(this.text) ? END_OF_INLINE_IMAGE.lastIndex : this.text.length;
    return entries;
  }

  private listUpTo(closer: string): Value[] {
    const items: Value[] = [];
    for (let item = this.next(); item !== undefined && item !== closer; item = this.next()) items.push(item);
    return items;
  }

  private dictionaryUpTo(closer: string): Dictionary {
    const items = this.listUpTo(closer);
    const entries: Dictionary = new Map();
    for (let i = 0; i + 1 < items.length; i += 2) entries.set(String(items[i]).slice(1), items[i + 1]);
    return entries;
  }

  private literalString(): Buffer {
    let content = '';
    for (let depth = 1; this.at < this.text.length;) {
      STRING_PIECE.lastIndex = this.at;
      const [piece, octal, escaped, plain] = STRING_PIECE.exec(this.text) as RegExpExecArray;
      this.at += piece.length;
      if (plain === '(') depth++;
      if (plain === ')' && --depth === 0) break;
      if (octal) content += String.fromCharCode(parseInt(octal, 8));
      else if (escaped) content += ESCAPES[escaped] ?? escaped.replace(/[\r\n]/g, '');
      else content += plain;
    }
    return Buffer.from(content, 'latin1');
  }
}

/** A form's objects, with the references between them followed. */
export class FormObjects {
  readonly values: (Value | undefined)[];
  private readonly streams = new Map<Value | undefined, Uint8Array | undefined>();

  constructor(objects: FlatObject[]) {
    this.values = objects.map(({ body }) => new SyntaxReader(body).next());
    objects.forEach(({ stream }, i) => this.streams.set(this.values[i], stream));
  }

  resolve(value: Value | undefined): Value | undefined {
    return typeof value === 'object' && 'ref' in value ? this.values[value.ref - 1] : value;
  }

  entry(holder: Value | undefined, ...path: string[]): Value | undefined {
    const step = (value: Value | undefined, key: string): Value | undefined =>
      value instanceof Map ? this.resolve(value.get(key)) : undefined;
    return path.reduce(step, holder);
  }

  /** The items of an array, or the value alone. */
  items(value: Value | undefined): (Value | undefined)[] {
    return [value ?? []].flat().map((item) => this.resolve(item));
  }

  /** The data of the stream that has this dictionary. It throws for data that is damaged or not simply deflated. */
  data(dictionary: Value | undefined): Buffer {
    const stream = this.streams.get(dictionary) ?? Buffer.alloc(0);
    const filters = this.items(this.entry(dictionary, 'Filter')).join(' ');
    if (filters === '') return Buffer.from(stream);
    if (filters !== '/FlateDecode') throw new Error(`a stream has the filter ${filters}`);
    return inflateSync(stream, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: MAX_STREAM_BYTES });
  }
}

export function nameBytes(name: string): Buffer {
  const unescaped = name
    .slice(1)
    .replace(/#([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  return Buffer.from(unescaped, 'latin1');
}
