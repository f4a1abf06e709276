// A form that a job registers, kept as the text and commands that it was decoded to. Queues store these bytes, so
// their layout belongs to PrinterMemory's version. Each entry is a code and a length, three bytes each, then the
// parameters; the code FFFFFF holds text in UTF-8.
import type { Newline } from '../settings';
import type { Command, CommandSink } from '../stream/tokens';

export interface RegisteredForm {
  /** What line ends meant in the job that sent it. */
  newline: Newline;
  entries: Buffer;
}

const TEXT = 0xffffff;
const HEAD = 6;
const LONGEST_TEXT = 4096;

export class FormRecording {
  length = 0;
  private bytes = Buffer.alloc(1024);
  private text = '';

  constructor(readonly id: number) {}

  addText(text: string): void {
    // Text is gathered, so that how the input was split leaves no trace.
    this.text += text;
    while (this.text.length >= LONGEST_TEXT) {
      const end = LONGEST_TEXT + ((this.text.codePointAt(LONGEST_TEXT - 1) as number) > 0xffff ? 1 : 0);
      this.add(TEXT, Buffer.from(this.text.slice(0, end)));
      this.text = this.text.slice(end);
    }
  }

  addCommand({ code, params }: Command): void {
    this.endText();
    this.add(code, params);
  }

  finish(): Buffer {
    this.endText();
    return Buffer.from(this.bytes.subarray(0, this.length));
  }

  private endText(): void {
    if (this.text) this.add(TEXT, Buffer.from(this.text));
    this.text = '';
  }

  private add(code: number, params: Uint8Array): void {
    const end = this.length + HEAD + params.length;
    if (end > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * end);
    this.bytes.writeUIntBE(code, this.length, 3);
    this.bytes.writeUIntBE(params.length, this.length + 3, 3);
    this.bytes.set(params, this.length + HEAD);
    this.length = end;
  }
}

export function isWholeRecording(entries: Buffer): boolean {
  let at = 0;
  while (at + HEAD <= entries.length) at += HEAD + entries.readUIntBE(at + 3, 3);
  return at === entries.length;
}

export function replay(entries: Buffer, sink: CommandSink): void {
  for (let at = 0; at + HEAD <= entries.length;) {
    const code = entries.readUIntBE(at, 3);
    const params = entries.subarray(at + HEAD, at + HEAD + entries.readUIntBE(at + 3, 3));
    if (code === TEXT) sink.text(params.toString(), at);
    else sink.command({ code, params, bytes: params, offset: at });
    at += HEAD + params.length;
  }
  sink.end();
}
