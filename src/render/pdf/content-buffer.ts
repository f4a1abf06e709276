import type { CellFont } from './cell-font';

/** A number as PDF writes it: never with an exponent. */
export function decimal(value: number, places = 3): string {
  const scale = 10 ** places;
  return String(Math.round(value * scale) / scale);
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
    const { codes } = font;
    let at = this.length;
    bytes[at++] = 0x28;
    for (let i = 0, { length } = text; i < length; i++) {
      let code = codes[text.charCodeAt(i)];
      if (code === 0) {
        const codePoint = text.codePointAt(i) as number;
        if (codePoint > 0xffff) i++;
        code = font.code(codePoint);
      }
      bytes[at++] = code >> 8;
      bytes[at++] = code;
    }
    this.length = at;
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
