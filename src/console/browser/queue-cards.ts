// The cards of a queue's page.
import type { QueuePage, SettingInfo } from '../answers.js';
import { type Content, element } from './dom.js';
import { type Fact, facts, foldout, message, notice, timeline } from './report.js';
import { choiceLabel, labelOf, valueOf } from './setting-words.js';
import { timeOf, word } from './words.js';

function sessionOf(queue: QueuePage): Content {
  if (!queue.session) return undefined;
  const { address, state, since, device, problem } = queue.session;
  return [
    facts(
      [word('session.host'), address],
      [word('session.device'), device],
      [word('jobs.state'), word('session.since', { state: word(`session.${state}`), time: timeOf(since) })],
    ),
    problem && notice('error', word('session.problem'), message(problem, queue)),
  ];
}

export function inputsOf(queue: QueuePage): Content {
  const { folder, lpd, raw, name } = queue;
  return [
    facts(
      [word('source.folder'), folder],
      [word('source.lpd'), lpd !== undefined && word('queues.lpd', { port: String(lpd), queue: name })],
      [word('source.raw'), raw?.toString()],
    ),
    sessionOf(queue),
  ];
}

export function outputsOf({ printer, out, copies, duplex, holdOver }: QueuePage): Content {
  return facts(
    [word('queues.printer'), printer ?? word('none')],
    [word('queues.copies'), printer && copies],
    [word('format.duplex'), duplex && choiceLabel(duplex)],
    [word('queues.holdOver'), holdOver !== undefined && word('queues.morePages', { count: holdOver })],
    [word('queues.out'), out ?? word('none')],
  );
}

export function settingsOf(settings: SettingInfo[]): Content {
  const fact = (setting: SettingInfo): Fact => [labelOf(setting), valueOf(setting), setting.flag];
  const own = settings.filter(({ isDefault }) => !isDefault);
  const usual = settings.filter(({ isDefault }) => isDefault);
  return [
    facts(...own.map(fact)),
    foldout(word('queues.defaults', { count: usual.length }), facts(...usual.map(fact))),
  ];
}

export function historyOf({ history }: QueuePage): Content {
  if (history.length === 0) return element('p.hint', {}, word('none'));
  return timeline(history.map(({ time, event }) => ({ time, what: word(`queueEvent.${event}`) })).reverse());
}
