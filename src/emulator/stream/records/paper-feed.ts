import { clauses, msg } from '../../../messages';
import type { Warn } from '../../../page/report';
import { CR, FF, LF } from '../tokens';

/** The lines of each channel of a host's carriage tape, ascending. Channels are 1 to 12. */
type Channels = Map<number, number[]>;

const ENTRY = /^([1-9a-c]|1[0-2])=([1-9]\d{0,2})$/i;

/** As ASA control writes it: 10 is A. */
export const channelName = (channel: number): string => channel.toString(16).toUpperCase();

/** Reads `2=10,C=60`. Channel 1 is line 1 unless it is given. Undefined for text of another shape. */
export function parseChannels(text: string): Channels | undefined {
  const channels: Channels = new Map();
  for (const entry of text ? text.split(',') : []) {
    const [, name, line] = ENTRY.exec(entry.trim()) ?? [];
    if (!name) return undefined;
    const channel = name.length === 1 ? parseInt(name, 16) : Number(name);
    const lines = [...(channels.get(channel) ?? []), Number(line)];
    channels.set(
      channel,
      lines.sort((a, b) => a - b),
    );
  }
  if (!channels.has(1)) channels.set(1, [1]);
  return channels;
}

/** What a carriage control asks for. */
export type Move = { lines: number } | { channel: number } | { line: number };

export interface FeedOptions {
  channels: Channels;
  warn: Warn;
  /** The line that the printer is on, from 1. It knows of overflow and of a job's own moves, which a count does not. */
  lineNumber?(): number;
  /** Hears that a control has asked for the top of a page, or for a line of one. */
  onPageSkip?(): void;
}

/** Moves the paper as a host's carriage control asks, with CR, LF and FF. */
export class PaperFeed {
  private counted = 1;

  constructor(
    private readonly send: (control: number, offset: number) => void,
    private readonly options: FeedOptions,
  ) {}

  /** A skip from a line that is still empty stays on it, if the line is the channel's. */
  move(move: Move, offset: number, isLineEmpty: boolean): void {
    this.send(CR, offset);
    if ('lines' in move) return this.feed(move.lines, offset);
    if ('line' in move || move.channel === 1) this.options.onPageSkip?.();
    const stops = 'line' in move ? [move.line] : this.options.channels.get(move.channel);
    const channel = 'channel' in move ? channelName(move.channel) : '';
    if (stops) return this.skip(stops, channel, offset, isLineEmpty);
    this.options.warn('host-records', msg('text.unknownChannel', { channel }), offset);
    this.feed(isLineEmpty ? 0 : 1, offset);
  }

  private get line(): number {
    return this.options.lineNumber?.() ?? this.counted;
  }

  private feed(lines: number, offset: number): void {
    for (let i = 0; i < lines; i++) this.send(LF, offset);
    this.counted += lines;
  }

  private skip(stops: number[], channel: string, offset: number, isLineEmpty: boolean): void {
    const earliest = isLineEmpty ? this.line : this.line + 1;
    const below = stops.find((line) => line >= earliest);
    if (below === undefined) {
      this.send(FF, offset);
      this.counted = 1;
    }
    const target = below ?? stops[0];
    this.feed(target - this.line, offset);
    if (this.line === target) return;
    const problem = channel
      ? msg('text.channelPastEnd', { channel, line: target })
      : msg('text.linePastEnd', { line: target });
    this.options.warn('host-records', clauses(problem, msg('general.check', { flag: 'page-lines' })), offset);
  }
}
