import type { CellFont } from './cell-font';

/** A number as PDF writes it: never with an exponent. */
export function decimal(value: number, places = 3): string {
  const scale = 10 ** places;
  return String(Math.round(value * scale) / scale);
}

/** Stops at a character that has no code yet, and gives the count. A loop with no call in it is much faster. */
function writeKnown(text: string, start: number, codes: Uint16Array, bytes: Uint8Array, at: number): number {
  let i = start;
  for (const { length } = text; i < length; i++) {
    const code = codes[text.charCodeAt(i)];
    if (code === 0) break;
    bytes[at++] = code >> 8;
    bytes[at++] = code;
  }
  return i - start;
}

/** A content stream, built as bytes so that a page of text makes no string for each character. */
export class ContentBuffer {
  private bytes = Buffer.allocUnsafeSlow(8 * 1024);
  length = 0;

  write(syntax: string): void {
    const bytes = this.room(syntax.length);
    let at = this.length;
    for (let i = 0; i < syntax.length; i++) bytes[at++] = syntax.charCodeAt(i);
    this.length = at;
  }

  showText(text: string, font: CellFont): void {
    const bytes = this.room(text.length * 2 + 1);
    bytes[this.length++] = 0x28;
    for (let i = 0; i < text.length;) {
      const known = writeKnown(text, i, font.codes, bytes, this.length);
      i += known;
      this.length += 2 * known;
      if (i === text.length) break;
      const codePoint = text.codePointAt(i) as number;
      i += codePoint > 0xffff ? 2 : 1;
      this.length = bytes.writeUInt16BE(font.code(codePoint), this.length);
    }
    this.write(')Tj\n');
  }

  /** What has been written, valid until the next write. The buffer starts again. */
  take(): Uint8Array {
    const content = this.bytes.subarray(0, this.length);
    this.length = 0;
    return content;
  }

  private room(count: number): Buffer {
    if (this.length + count > this.bytes.length) {
      const larger = Buffer.allocUnsafeSlow((this.length + count) * 2);
      this.bytes.copy(larger, 0, 0, this.length);
      this.bytes = larger;
    }
    return this.bytes;
  }
}
