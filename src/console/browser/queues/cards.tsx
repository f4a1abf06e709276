// What the cards of a queue's page hold.
import type { VNode } from 'preact';
import type { FormInForce, QueuePage, SettingInfo } from '../../answers';
import { useShared } from '../context';
import { hexId } from '../forms/in-force';
import { type Fact, Facts, Foldout, Message, Notice, Table, Timeline } from '../report';

type Props = { queue: QueuePage };

/** Any of these, left on by one job, changes how the next one looks. */
const EFFECTS = [
  'doubleWidth',
  'scaleX',
  'scaleY',
  'emphasis',
  'doubleStrike',
  'vertical',
  'script',
  'underline',
  'overstrike',
] as const;

export function Inputs({ queue }: Props): VNode {
  const { word, timeOf } = useShared();
  const { name, folder, lpd, raw, session } = queue;
  const ports: Fact[] = [
    [word('source.folder'), folder],
    [word('source.lpd'), lpd !== undefined && word('queues.lpd', { port: String(lpd), queue: name })],
    [word('source.raw'), raw?.toString()],
  ];
  const host: Fact[] | undefined = session && [
    [word('session.host'), session.address],
    [word('session.device'), session.device],
    [
      word('jobs.state'),
      word('session.since', { state: word(`session.${session.state}`), time: timeOf(session.since) }),
    ],
  ];
  return (
    <>
      <Facts rows={ports} />
      {host && <Facts rows={host} />}
      {session?.problem && (
        <Notice kind="error" title={word('session.problem')}>
          <Message text={session.problem} answer={queue} />
        </Notice>
      )}
    </>
  );
}

export function Outputs({ queue }: Props): VNode {
  const { word, choiceLabel } = useShared();
  const { printer, printerLanguage = 'auto', out, copies, duplex, holdOver, mail } = queue;
  const rows: Fact[] = [
    [word('queues.printer'), printer ?? word('none')],
    [word('queues.language'), printer && choiceLabel(printerLanguage)],
    [
      word('queues.trays'),
      printer && ([queue.tray, queue.trays, queue.partTrays].filter(Boolean).join(' · ') || false),
    ],
    [word('queues.copies'), printer && copies],
    [word('format.duplex'), duplex && choiceLabel(duplex)],
    [word('queues.holdOver'), holdOver !== undefined && word('queues.morePages', { count: holdOver })],
    [word('queues.out'), out ?? word('none')],
    [word('mail.title'), mail && `${mail.server} · ${mail.list}`],
    [word('mail.tester'), mail?.redirect && <strong class="caution">{mail.redirect}</strong>],
  ];
  return <Facts rows={rows} />;
}

/** What the printer remembers from earlier jobs. */
export function Memory({ queue, settings }: Props & { settings: SettingInfo[] }): VNode {
  const { word, settingLabel, choiceLabel } = useShared();
  const { memory, pageFormat: format } = queue;
  if (memory.problem)
    return (
      <Notice kind="error" title={word('memory.damaged')}>
        <Message text={memory.problem} answer={queue} />
      </Notice>
    );
  if (!queue.keepState) return <p class="hint">{word('memory.notKept')}</p>;
  const effects = EFFECTS.filter((name) => name in memory.format).map((name) => word(`effect.${name}`));
  const all: Fact[] = [
    [settingLabel(settings, 'paper'), format.paper],
    [word('format.orientation'), format.landscape !== undefined && word(format.landscape ? 'landscape' : 'portrait')],
    [settingLabel(settings, 'reduce'), format.reducedToB4 && 'B4'],
    [word('format.duplex'), format.duplex && choiceLabel(format.duplex)],
    [settingLabel(settings, 'cpi'), format.cpi],
    [settingLabel(settings, 'lpi'), format.lpi],
    [word('format.pageLength'), format.pageLengthInches],
    [word('format.leftMargin'), format.leftMarginMm],
    [word('format.rightMargin'), format.rightMarginMm],
    [word('format.effects'), effects.join(', ')],
  ];
  const changed = all.filter(([, value]) => value);
  const rows: Fact[] = [
    [word('memory.format'), changed.length === 0 && word('memory.asPanel')],
    ...changed,
    [word('memory.forms'), memory.forms.map(hexId).join(', ') || word('none')],
    [word('memory.continuous'), memory.continuous?.ids.map(hexId).join(' → ') ?? word('none')],
  ];
  return <Facts rows={rows} />;
}

export function Forms({ queue: { forms } }: Props): VNode {
  const { word } = useShared();
  function originOf({ inForce, isRegistered, isInLibrary }: FormInForce): VNode | string {
    if (!(isRegistered && isInLibrary)) return word(`force.${inForce}`);
    if (inForce === 'library') return word('force.libraryOverRegistered');
    return <strong class="caution">{word('force.registeredOverLibrary')}</strong>;
  }
  const rows = forms.map((form) => [<span class="id">{hexId(form.id)}</span>, originOf(form)]);
  if (rows.length === 0) return <p class="hint">{word('forms.none')}</p>;
  return <Table headings={['ID', word('force.title')]} rows={rows} />;
}

export function Settings({ settings }: { settings: SettingInfo[] }): VNode {
  const { word, language, choiceLabel } = useShared();
  function valueOf({ value, control }: SettingInfo): string {
    if (typeof value === 'boolean') return word(value ? 'on' : 'off');
    return control === 'choice' || value === 'auto' || value === 'off'
      ? choiceLabel(String(value))
      : [value].flat().join(', ') || '—';
  }
  const fact = (setting: SettingInfo): Fact => [setting.label[language], valueOf(setting), setting.flag];
  const defaults = settings.filter(({ isDefault }) => isDefault).map(fact);
  return (
    <>
      <Facts rows={settings.filter(({ isDefault }) => !isDefault).map(fact)} />
      <Foldout title={word('queues.defaults', { count: defaults.length })}>
        <Facts rows={defaults} />
      </Foldout>
    </>
  );
}

export function History({ queue: { history } }: Props): VNode {
  const { word, actorLabel } = useShared();
  if (history.length === 0) return <p class="hint">{word('none')}</p>;
  return (
    <Timeline
      events={history
        .map(({ time, event, actor }) => ({ time, what: `${word(`queueEvent.${event}`)} · ${actorLabel(actor)}` }))
        .reverse()}
    />
  );
}
