import type { Rotation } from '../../page/page';

export const NUL = 0x00;
export const HT = 0x09;
export const LF = 0x0a;
export const VT = 0x0b;
export const FF = 0x0c;
export const CR = 0x0d;
export const END_MARK = 0x1a;
export const ESC = 0x1b;
export const SPACE = 0x20;
/** After ESC, these open the codes of three bytes. */
export const PERCENT = 0x25;
export const TILDE = 0x7e;

// A command's code is its bytes up to the parameters, read as one number.
export const esc = (letter: number): number => 0x1b00 | letter;
export const escPercent = (letter: number): number => 0x1b2500 | letter;
export const esx = (letter: number): number => 0x1b7e00 | letter;
export const isEsx = (code: number): boolean => code >> 8 === 0x1b7e;
/** SCS controls lie above PAGES's codes: those of three bytes (2B D2 29) as they are, shorter ones after a 2C. */
export const scs = (bytes: number): number => (bytes > 0xffff ? bytes : 0x2c0000 | bytes);
export const isScs = (code: number): boolean => code >= 0x2b0000;
export const PJL_EXIT = escPercent(0x2d);
export const PJL_LINE = 0x40;

export const RULE_PIECES = [0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x10, 0x15, 0x16, 0x17, 0x19];

/** Bytes on their way to the printer, with where each came from in the input. */
export interface Chunk {
  bytes: Uint8Array;
  /** The first byte's offset when the rest follow it, or else every byte's. */
  offsets: number | number[];
  /** Decoded from a character-mode block, so Shift_JIS whatever the job's encoding. */
  fromBlock: boolean;
}

/** A control byte, an escape sequence or a PJL line. Its bytes are valid only during the call that passes it. */
export interface Command {
  code: number;
  params: Uint8Array;
  bytes: Uint8Array;
  offset: number;
  /** For a control byte: whether it was decoded from a character-mode block. */
  fromBlock?: boolean;
}

/** A stage that takes text as undecoded bytes. A run of text may come in any number of pieces. */
export interface TokenSink {
  text(chunk: Chunk, start: number, end: number): void;
  command(command: Command): void;
  end(): void;
}

/** A stage that takes text as characters. */
export interface CommandSink {
  /** `cells` is the text's width, where the stage before knows it. */
  text(text: string, offset: number, cells?: number): void;
  command(command: Command): void;
  end(): void;
}

export interface ByteSink {
  push(chunk: Chunk): void;
  end(): void;
}

const NO_PARAMS = new Uint8Array(0);
const CONTROL_BYTES = Array.from({ length: SPACE }, (_, byte) => Uint8Array.of(byte));

export function control(byte: number, offset: number, fromBlock = false): Command {
  return { code: byte, params: NO_PARAMS, bytes: CONTROL_BYTES[byte], offset, fromBlock };
}

export function offsetAt({ offsets }: Chunk, index: number): number {
  return typeof offsets === 'number' ? offsets + index : offsets[index];
}

function offsetsOf(chunk: Chunk, start = 0, end = chunk.bytes.length): number[] {
  const { offsets } = chunk;
  if (typeof offsets !== 'number') return offsets.slice(start, end);
  return Array.from({ length: end - start }, (_, i) => offsets + start + i);
}

/** A copy, which may be kept after the caller has reused its buffer. */
export function copyChunk(chunk: Chunk, start = 0, end = chunk.bytes.length): Chunk {
  const offsets = typeof chunk.offsets === 'number' ? chunk.offsets + start : offsetsOf(chunk, start, end);
  return { bytes: Buffer.from(chunk.bytes.subarray(start, end)), offsets, fromBlock: chunk.fromBlock };
}

export function copyCommand({ code, params, bytes, offset }: Command): Command {
  return { code, params: Uint8Array.from(params), bytes: Uint8Array.from(bytes), offset };
}

export function joinChunks(chunks: Chunk[]): Chunk {
  if (chunks.length === 1) return chunks[0];
  const contiguous = chunks.every(
    ({ offsets }, i) =>
      typeof offsets === 'number' && (i === 0 || offsets === offsetAt(chunks[i - 1], chunks[i - 1].bytes.length)),
  );
  const bytes = Buffer.concat(chunks.map((chunk) => chunk.bytes));
  if (contiguous) return { ...chunks[0], bytes };
  const offsets: number[] = [];
  for (const chunk of chunks) for (let i = 0; i < chunk.bytes.length; i++) offsets.push(offsetAt(chunk, i));
  return { ...chunks[0], bytes, offsets };
}

export const word = (bytes: Uint8Array, at: number): number => (bytes[at] << 8) | bytes[at + 1];
export const signedWord = (bytes: Uint8Array, at: number): number => (word(bytes, at) << 16) >> 16;

export const hexByte = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');

/** Spaced hex, shortened past `most` bytes. */
export function hexBytes(bytes: Uint8Array, most = 16): string {
  return Array.from(bytes.subarray(0, most), hexByte).join(' ') + (bytes.length > most ? ' ...' : '');
}

const spacedHex = (value: number): string => hexByte(value).replace(/..(?=.)/g, '$& ');

/** How a code is written in messages: 0D, 1B 25 35, ESX 02, SCS 34 C0. */
export function codeName(code: number): string {
  if (isEsx(code)) return `ESX ${hexByte(code & 0xff)}`;
  if (isScs(code)) return `SCS ${spacedHex(code >> 16 === 0x2c ? code & 0xffff : code)}`;
  return code === PJL_LINE ? '@PJL' : spacedHex(code);
}

/** The words that turn a bar code or an image. */
export const ROTATIONS: Record<number, Rotation | undefined> = { 0x0000: 0, 0x2d00: 90, 0x5a00: 180, 0x8700: 270 };
