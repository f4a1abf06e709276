// The head is judged before any page is made, so that plain junk fails before a byte of output.
import { clauses, msg } from '../../../messages';
import { TextDecoder } from '../../encodings/text-decoder';
import type { Environment } from '../../printer/context';
import { frameHead } from '../../scs/head';
import type { TextEncoding } from '../../settings';
import type { Settled } from '../head';
import { tokenizer } from '../tokenizer';
import { type CommandSink, CR, LF } from '../tokens';
import { JunkJudge, senselessShare } from './judge';
import { isPlainlySound } from './meter';

const OTHER_ENCODINGS: TextEncoding[] = ['utf-8', 'euc-jp', 'shift_jis', 'utf-16le', 'utf-16be', 'ibm1399'];
/** With a smaller senseless share, a reading is taken to be right. */
const CLEAN = 0.05;
/** Text has a blank or a line end at least this often. Sound and pixels can pass for letters, but have neither. */
const BYTES_TO_A_BREAK = 100;

const IGNORE: CommandSink = { text() {}, command() {}, end() {} };

function read(
  head: Uint8Array,
  encoding: TextEncoding | undefined,
  environment: Environment,
  sink = IGNORE,
): JunkJudge {
  const { settings } = environment;
  const judge = new JunkJudge('pages');
  const warn = judge.hearing(() => {});
  const checkGlyph = (codePoint: number, offset: number): void => environment.checkGlyph(codePoint, offset, warn);
  const decoder = new TextDecoder(judge.listeningTo(sink), encoding, { jisOrder: settings.jisOrder, warn, checkGlyph });
  const input = tokenizer(decoder, settings, encoding, warn);
  input.push({ bytes: head, offsets: 0, fromBlock: false });
  input.end();
  judge.end(head.length);
  return judge;
}

function isTextIn(encoding: TextEncoding, head: Uint8Array, environment: Environment): boolean {
  let breaks = 0;
  const counter: CommandSink = {
    text: (text) => (breaks += text.split(/[ \u3000]/).length - 1),
    command: ({ code }) => (breaks += code === CR || code === LF ? 1 : 0),
    end() {},
  };
  const { sense } = read(head, encoding, environment, counter);
  return senselessShare(sense) < CLEAN && breaks * BYTES_TO_A_BREAK >= head.length;
}

/**
 * Refuses a job whose head is junk. Gives false for a real job that is being read wrongly: that has a warning which
 * names the setting, and is judged no further.
 */
export function checkHead(head: Uint8Array, { encoding, tokens }: Settled, environment: Environment): boolean {
  const { report } = environment;
  const hasWarning = (wanted: string): boolean => report.warnings.some(({ code }) => code === wanted);
  if (hasWarning('host-records')) return false;
  if (isPlainlySound(tokens, head.length)) return true;
  const judge = read(head, encoding, environment);
  if (senselessShare(judge.sense) < 2 * CLEAN) return true;
  const better = OTHER_ENCODINGS.find((other) => other !== encoding && isTextIn(other, head, environment));
  if (!better) {
    judge.check();
    return true;
  }
  if (!hasWarning('encoding')) {
    const problem = msg('text.littleSense', { encoding: encoding ?? 'shift_jis' });
    report.warn('encoding', clauses(problem, msg('text.tryEncoding', { encoding: better })), 0);
  }
  return false;
}

/** SCS cannot be decoded without a printer, so here it is judged by its controls alone. */
export function checkScsHead(head: Uint8Array): void {
  const judge = new JunkJudge('scs');
  frameHead(head, { text() {}, command: judge.listeningTo(IGNORE).command });
  judge.end(head.length);
  judge.check();
}
