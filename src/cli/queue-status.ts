// A queue as its state folder shows it, whether or not the service runs.
import { describeMemory, type MemorySummary, type PageFormat } from '../emulator/printer/memory-summary';
import { DEFAULT_SETTINGS, flagName, SETTING_NAMES, storedSettings } from '../job/settings';
import { clauses, type Message, msg, type Param } from '../messages';
import { hexId } from '../overlays/record';
import type { QueueCounts, QueueEvent, QueueSetup } from '../spool/model/queue';
import { type FormInForce, pauseProblem, whatIsRemembered } from '../spool/operations/views';
import type { StoreReader } from '../spool/store/reader';
import { readRequests } from '../spool/store/requests';
import { localTime, withActor } from './jobs-listing';
import { text } from './language';
import { padded, printable } from './messages';
import { isRunning } from './spool-state';

interface QueueStatus extends Partial<QueueSetup>, QueueCounts {
  name: string;
  /** As it will be once the service has served what is waiting. */
  paused: boolean;
  serviceRuns: boolean;
  session?: string;
  memory: MemorySummary;
  forms: FormInForce[];
  problems: Message[];
  history: QueueEvent[];
}

const EVENTS_SHOWN = 5;

export async function statusOf(store: StoreReader, name: string, setup?: QueueSetup): Promise<QueueStatus> {
  const waiting = (await readRequests(store.folder)).flatMap(({ command }) =>
    command && 'queue' in command && command.queue === name ? command.action : [],
  );
  const state = store.queue(name);
  const lastSwitch = waiting.findLast((action) => action === 'pause' || action === 'resume');
  const kept = waiting.includes('reset') || setup?.keepState === false ? undefined : state;
  const settings = storedSettings(setup?.settings);
  const { memory, forms, problem } = whatIsRemembered(store.withBlobs({ settings, memory: kept?.memory }));
  return {
    name,
    paused: lastSwitch ? lastSwitch === 'pause' : state.paused,
    serviceRuns: await isRunning(store),
    ...store.counts(name),
    ...setup,
    session: store.meta('setup')?.sessions.find(({ queue }) => queue === name)?.address,
    memory: describeMemory(memory),
    forms,
    problems: [pauseProblem(name, state), kept?.memoryLost, problem].filter((each) => each !== undefined),
    history: store.queueEvents(name),
  };
}

function changedSettings({ settings }: QueueStatus): string[] {
  return SETTING_NAMES.flatMap((name) => {
    const value = settings?.[name] ?? DEFAULT_SETTINGS[name];
    if (String(value) === String(DEFAULT_SETTINGS[name])) return [];
    return value === true ? `--${flagName(name)}` : [value].flat().map((one) => `--${flagName(name)} ${one}`);
  });
}

function describeFormat(format: PageFormat): Param {
  const { paper, landscape, reducedToB4, duplex, cpi, lpi, pageLengthInches, leftMarginMm, rightMarginMm } = format;
  const parts = [
    paper,
    landscape && text(msg('spoolCli.landscape')),
    reducedToB4 && text(msg('spoolCli.reduced')),
    duplex && text(msg('spoolCli.duplex', { duplex })),
    cpi && `${cpi} cpi`,
    lpi && `${lpi} lpi`,
    pageLengthInches && text(msg('spoolCli.pageLength', { inches: pageLengthInches })),
    leftMarginMm && text(msg('spoolCli.leftMargin', { mm: leftMarginMm })),
    rightMarginMm && text(msg('spoolCli.rightMargin', { mm: rightMarginMm })),
  ];
  return parts.filter(Boolean).join(', ') || msg('spoolCli.asSettings');
}

function describeForm({ id, isRegistered, isInLibrary, inForce }: FormInForce): Message {
  return msg(`spoolCli.${inForce}${isRegistered && isInLibrary ? 'Wins' : 'Form'}`, { id: hexId(id) });
}

export function describeStatus(status: QueueStatus): string {
  const { name, paused, serviceRuns, waiting, failed, held, holdOver, mail, memory } = status;
  const events = status.history.slice(-EVENTS_SHOWN);
  const facts: [Message, Param | Param[] | undefined][] = [
    [msg('spoolCli.queue'), name],
    [
      msg('spoolCli.state'),
      clauses(msg(paused ? 'states.paused' : 'spoolCli.ready'), !serviceRuns && msg('spoolCli.notRunning')),
    ],
    [msg('spoolCli.problem'), status.problems],
    [msg('spoolCli.jobs'), msg('spoolCli.counts', { waiting, failed, held })],
    [msg('spoolCli.folder'), status.folder],
    [msg('spoolCli.lpdPort'), status.lpd],
    [msg('spoolCli.rawPort'), status.raw],
    [msg('spoolCli.session'), status.session],
    [msg('spoolCli.pdfs'), status.out],
    [msg('spoolCli.printer'), status.printer],
    [
      msg('mail.label'),
      mail && [mail.server, mail.list, ...(mail.redirect ? [msg('mail.redirected', { redirect: mail.redirect })] : [])],
    ],
    [msg('spoolCli.holdOver'), holdOver === undefined ? undefined : msg('spoolCli.pageCount', { count: holdOver })],
    [msg('spoolCli.setting'), changedSettings(status)],
    [msg('spoolCli.pageFormat'), describeFormat(memory.format)],
    [msg('spoolCli.form'), status.forms.map(describeForm)],
    [msg('spoolCli.continuous'), memory.continuous?.ids.join(', ')],
    [
      msg('spoolCli.queueHistory'),
      events.map(({ time, event, actor }) => `${localTime(time)}  ${text(withActor(msg(`states.${event}`), actor))}`),
    ],
  ];
  const line = (label: Message, value: Param): string => `${padded(text(label), 20)}${printable(text(value))}\n`;
  return facts.flatMap(([label, values]) => [values ?? []].flat().map((value) => line(label, value))).join('');
}
