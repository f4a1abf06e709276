import { clauses, type Message, messageOf, msg } from '../../messages';
import { type Bitmap, ImageError, type Picture, type ReadOptions } from '../picture';
import { ImageContent } from './content';
import { FIELD, fieldHead, hex } from './fields';

const KNOWN_FIRST_BYTES = new Set(Object.values(FIELD).map((id) => (id > 0xff ? id >> 8 : id)));
const CONTENT_OPENING = [FIELD.beginContent, 1, 0xff, FIELD.size];

/** Whether the bytes begin a segment, its content and its size: too much to be image data by chance. */
function opensSegment(bytes: Uint8Array): boolean {
  if (bytes[0] !== FIELD.beginSegment || bytes[1] > 4) return false;
  return CONTENT_OPENING.every((byte, at) => bytes[2 + bytes[1] + at] === byte);
}

export const imageLeftOut = (error: ImageError): Message => clauses(messageOf(error), msg('images.leftOut'));

/**
 * Gathers images from IOCA fields that arrive in pieces, split anywhere. An image that cannot be given is reported to
 * `options.warn`; only a limit throws.
 */
export class IocaAssembler {
  private head: number[] = [];
  private field?: { id: number; missing: number; body: number[] };
  private content?: ImageContent;
  private finished: Picture<Bitmap>[] = [];

  constructor(
    private readonly options: ReadOptions,
    private readonly onFailure = (error: ImageError): void => options.warn(imageLeftOut(error)),
  ) {}

  /** Whether an image, or a field, has begun and not ended. */
  get open(): boolean {
    return this.content !== undefined || this.field !== undefined || this.head.length > 0;
  }

  /** Takes the next piece and gives the images that it completes. */
  push(bytes: Uint8Array): Picture<Bitmap>[] {
    // An image that was cut off within a field must not swallow the next one.
    if (this.open && opensSegment(bytes)) this.abandon();
    for (let at = 0; at < bytes.length;) {
      if (this.field) at += this.addToField(this.field, bytes.subarray(at, at + this.field.missing));
      else if (this.open || KNOWN_FIRST_BYTES.has(bytes[at])) this.addToHead(bytes[at++]);
      else if (bytes[at] === 0) at++;
      else {
        this.onFailure(new ImageError('damaged', msg('images.notIoca', { byte: hex(bytes[at]) })));
        break;
      }
    }
    return this.finished.splice(0);
  }

  /** Gives the good rows of an image that was cut off. The assembler can then be used again. */
  end(): Picture<Bitmap>[] {
    this.abandon();
    return this.finished.splice(0);
  }

  private addToHead(byte: number): void {
    this.head.push(byte);
    const head = fieldHead(this.head);
    if (!head) return;
    this.head = [];
    this.field = { id: head.id, missing: head.length, body: [] };
    if (head.length === 0) this.addToField(this.field, new Uint8Array(0));
  }

  private addToField(field: NonNullable<typeof this.field>, bytes: Uint8Array): number {
    if (field.id === FIELD.data) this.current().addData(bytes);
    else if (field.id <= 0xff) field.body.push(...bytes);
    field.missing -= bytes.length;
    if (field.missing === 0) {
      this.field = undefined;
      this.endField(field.id, field.body);
    }
    return bytes.length;
  }

  private endField(id: number, body: number[]): void {
    if (id === FIELD.beginSegment || id === FIELD.beginContent) {
      if (this.content?.started) this.finishImage(true);
      this.current();
    } else if (id === FIELD.endContent || id === FIELD.endSegment) {
      this.finishImage(false);
    } else if (id !== FIELD.data) {
      this.current().addField(id, body);
    }
  }

  private current(): ImageContent {
    return (this.content ??= new ImageContent(this.options));
  }

  private abandon(): void {
    this.head = [];
    this.field = undefined;
    this.finishImage(true);
  }

  private finishImage(cutOff: boolean): void {
    const content = this.content;
    if (!content) return;
    this.content = undefined;
    try {
      if (!content.started) throw new ImageError('damaged', msg('images.endsEarly'));
      this.finished.push(content.finish(cutOff));
    } catch (error) {
      if (!(error instanceof ImageError) || error.reason === 'limit') throw error;
      this.onFailure(error);
    }
  }
}
