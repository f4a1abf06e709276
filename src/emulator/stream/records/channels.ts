/** The lines of each channel of a host's carriage tape, ascending. Channels are 1 to 12. */
export type Channels = Map<number, number[]>;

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
