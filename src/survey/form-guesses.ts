// Of the pairs that enclose data, picks those that seem to register forms, and drafts their rules.

import { type Message, msg } from '../messages';
import { codeName, hexByte, isEsx } from '../emulator/stream/tokens';
import { entryOf } from './counts';
import type { Enclosure, Sample } from './enclosures';
import type { Place } from './findings';

export interface FormGuess {
  start: { command: string; length: number };
  end: { command: string; length: number };
  /** Which of the start's parameters is the id, counting from 1. */
  idByte: number;
  ids: string[];
  jobs: number;
  example: Place;
  rules: { name: Message; match: string; as: string }[];
}

interface Pair {
  jobs: number;
  example: Place;
  /** Only those that differ. */
  rounds: Map<string, Enclosure['rounds'][number]>;
  ruledOut: Set<number>;
}

interface Candidate {
  pair: Pair;
  rounds: Enclosure['rounds'];
  idAt: number;
  ids: number[];
}

const MOST_PAIRS = 5000;
const MOST_ROUNDS = 256;

/** The place that holds the most ids. Of equals it is the last, since a flag comes before an id, as in ESX 62. */
function candidateOf(pair: Pair, called: Set<number>): Candidate | undefined {
  const rounds = [...pair.rounds.values()];
  const [{ open, close }] = rounds;
  // Where only the first byte tells the end from the start, that byte is not the id.
  const hasFlag = open.code === close.code && open.length === close.length;
  let best: Candidate | undefined;
  for (const idAt of open.params.keys()) {
    if (pair.ruledOut.has(idAt) || (hasFlag && idAt === 0)) continue;
    const ids = [...new Set(rounds.map((round) => round.open.params[idAt]))].filter((id) => called.has(id));
    if (ids.length >= (best?.ids.length ?? 1)) best = { pair, rounds, idAt, ids };
  }
  return best;
}

/** The true pair explains the most ids. Its commands have the same code or neighbouring ones, and are short. */
function likelierFirst(a: Candidate, b: Candidate): number {
  const distance = ({ rounds: [{ open, close }] }: Candidate): number => Math.abs(open.code - close.code);
  const length = ({ rounds: [{ open, close }] }: Candidate): number => open.length + close.length;
  return b.ids.length - a.ids.length || distance(a) - distance(b) || length(a) - length(b) || b.pair.jobs - a.pair.jobs;
}

/** What all the samples share is written out, and the rest is left open. */
function matchFor(samples: Sample[], isId: (place: number) => boolean): string {
  const [{ code, length, params }] = samples;
  if (!isEsx(code)) return `ESC ${hexByte(code & 0xff)}`;
  const idAt = [...params.keys()].filter(isId).at(-1);
  const parts = params.map((byte, place) => {
    if (place === idAt) return '{id}';
    return samples.every((sample) => sample.params[place] === byte) ? hexByte(byte) : `{byte${place + 1}}`;
  });
  if (length > params.length) parts.push('{rest*}');
  return `${codeName(code)} [${parts.join(' ')}]`;
}

function guessOf({ pair, rounds, idAt, ids }: Candidate): FormGuess {
  const [{ open, close }] = rounds;
  const isFlag = (place: number): boolean => place === 0 && open.code === close.code;
  const repeatsId = (place: number): boolean =>
    !isFlag(place) && rounds.every((round) => round.close.params[place] === round.open.params[idAt]);
  const starts = matchFor(
    rounds.map((round) => round.open),
    (place) => place === idAt,
  );
  const ends = matchFor(
    rounds.map((round) => round.close),
    repeatsId,
  );
  return {
    start: { command: codeName(open.code), length: open.length },
    end: { command: codeName(close.code), length: close.length },
    idByte: idAt + 1,
    ids: ids.map(hexByte).sort(),
    jobs: pair.jobs,
    example: pair.example,
    rules: [
      { name: msg('survey.startRule'), match: starts, as: 'ESX 01 [68 {id}]' },
      { name: msg('survey.endRule'), match: ends, as: 'ESX 01 [65 00]' },
    ],
  };
}

/** Gathers the pairs of all jobs, since one job may register the form that another calls. */
export class FormGuesser {
  private readonly pairs = new Map<string, Pair>();

  add(enclosures: Enclosure[], job: string): void {
    for (const { key, offset, rounds, ruledOut } of enclosures) {
      if (this.pairs.size >= MOST_PAIRS && !this.pairs.has(key)) continue;
      const pair = entryOf(this.pairs, key, (): Pair => {
        return { jobs: 0, example: { job, offset }, rounds: new Map(), ruledOut: new Set() };
      });
      pair.jobs++;
      for (const place of ruledOut) pair.ruledOut.add(place);
      for (const round of rounds) {
        if (pair.rounds.size < MOST_ROUNDS) pair.rounds.set(`${round.open.params} ${round.close.params}`, round);
      }
    }
  }

  /** `called` holds the ids that ESX 62 calls and that no known command registers. Each is explained only once. */
  guesses(called: Set<number>): FormGuess[] {
    const candidates = [...this.pairs.values()].flatMap((pair) => candidateOf(pair, called) ?? []);
    const explained = new Set<number>();
    const guesses: FormGuess[] = [];
    for (const candidate of candidates.sort(likelierFirst)) {
      if (candidate.ids.every((id) => explained.has(id))) continue;
      for (const id of candidate.ids) explained.add(id);
      guesses.push(guessOf(candidate));
    }
    return guesses;
  }
}
