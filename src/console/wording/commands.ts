// Commands that were not carried out.
import type { Topic } from './entry';

export const COMMANDS: Topic = {
  skipped: ['{command} was skipped: {reason:phrase}', '{command} を読み飛ばしました: {reason}'],
  unknown: ['it is not a known command', '不明なコマンドです'],
  outOfRange: ['its length or a value is out of range', '長さまたは値が範囲外です'],
};
