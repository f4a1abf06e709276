// The form that makes a queue, or changes its inputs and outputs.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OptionInfo, SetUp } from '../../answers';
import { hashOf, type PageProps } from '../address';
import { api } from '../api';
import { useShared } from '../context';
import { Button, type Choice, Input, Select } from '../controls';
import { Checked, Control, Form, FormDialog, type Typed } from '../form';
import { useLoad } from '../hooks';
import { Foldout, Notice } from '../report';

type Name = OptionInfo['name'];
type Values = Partial<Record<Name, Typed>>;

const MAIN: Name[] = ['folder', 'out', 'index', 'printer'];
const GROUPS = {
  network: ['session', 'raw', 'lpd', 'bind', 'allow'],
  forPrinter: ['printerLanguage', 'printForms', 'tray', 'trays', 'partTrays'],
  mail: [
    'mailServer',
    'mailFrom',
    'mailKey',
    'mailList',
    'mailSubject',
    'mailBody',
    'mailRedirect',
    'mailApproval',
    'mailRate',
    'mailCredentials',
  ],
  printing: ['copies', 'duplex', 'holdOver'],
} satisfies Record<string, Name[]>;
const PLACED: Name[] = [...MAIN, ...Object.values(GROUPS).flat()];

function foldersFor(queue: string): Values {
  // Windows keeps these names for devices.
  const name = queue.replace(/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i, '_$&');
  return name ? { folder: `in/${name}`, out: `pdf/${name}`, index: `pdf/${name}/index.csv` } : {};
}

function RenameAndRemove({ queue, revision }: { queue: string; revision: string }): VNode {
  const { word, toast, refresh } = useShared();
  const [to, setTo] = useState<string>();
  async function rename(name: string): Promise<void> {
    await api('POST /queues/:queue/rename', { queue, body: { to: name, revision } });
    await refresh();
    location.hash = hashOf('queues', name);
  }
  async function remove(): Promise<void> {
    if (!confirm(word('setUp.confirmRemove', { queue }))) return;
    await api('DELETE /queues/:queue', { queue, query: { revision } });
    await refresh();
    toast(word('setUp.removed', { queue }));
    location.hash = '#queues';
  }
  return (
    <section class="card panel">
      <div class="actions">
        <Button label="setUp.rename" onPress={() => setTo(queue)} />
        <Button label="setUp.remove" class="danger" onPress={remove} />
      </div>
      {to !== undefined && (
        <FormDialog
          title={word('setUp.rename')}
          submit="save"
          onSubmit={() => rename(to.trim())}
          onClose={() => setTo(undefined)}
        >
          <Checked field="name">
            <Input label="setUp.name" required value={to} onValue={setTo} />
          </Checked>
          <p class="hint">{word('setUp.renameAbout')}</p>
        </FormDialog>
      )}
    </section>
  );
}

function Editor({ queue, revision, folder = '', isReadOnly, options }: SetUp & { queue?: string }): VNode {
  const { word, language, toast, refresh, may, queues } = useShared();
  const [name, setName] = useState('');
  const [typed, setTyped] = useState<Values>({});
  const values = { ...foldersFor(name.trim()), ...typed };
  const printer = values.printer ?? options.find((option) => option.name === 'printer')?.value;
  const isLocked = isReadOnly || (!queue && !may('administer'));
  const { value: installed = [] } = useLoad({ when: true, inputs: [] }, () => api('GET /printers', {}));
  const chosen = installed.find(({ uri }) => uri === printer);

  async function save(): Promise<void> {
    const changed = options.filter(
      ({ name: key, value, lockedBy }) => !lockedBy && key in values && String(values[key]) !== String(value),
    );
    const body = { revision, values: Object.fromEntries(changed.map(({ name: key }) => [key, values[key]])) };
    if (queue) await api('PATCH /queues/:queue', { queue, body });
    else await api('POST /queues', { body: { ...body, name: name.trim() } });
    await refresh();
    toast(word('setUp.saved'));
    location.hash = hashOf('queues', queue ?? name.trim());
  }
  function row(option: OptionInfo): VNode {
    const { name: key, label, help, control, lockedBy } = option;
    const onValue = (value: Typed): void => setTyped({ ...typed, [key]: value });
    return (
      <Checked key={key} field={key}>
        <label class={control === 'switch' ? 'check' : ''}>
          <span>{label[language]}</span>
          <Control setting={option} typed={values[key]} disabled={isLocked || Boolean(lockedBy)} onValue={onValue} />
        </label>
        <p class="hint">{lockedBy === 'flag' ? word('setUp.byFlag') : help[language]}</p>
      </Checked>
    );
  }
  const rows = (names: Name[]): VNode[] => names.flatMap((key) => options.filter((each) => each.name === key).map(row));

  return (
    <>
      <Form class="card panel" submit={queue ? 'save' : 'setUp.create'} disabled={isLocked} onSubmit={save}>
        <h2>
          <bdi>{queue ?? word(queues.length > 0 ? 'setUp.new' : 'setUp.first')}</bdi>
        </h2>
        {queues.length === 0 && <p>{word('setUp.welcome')}</p>}
        {isReadOnly && <Notice kind="plain" title={word('setUp.readOnly')} />}
        {!isReadOnly && !may('administer') && <Notice kind="warning" title={word('setUp.needsSignIn')} />}
        {!queue && (
          <Checked field="name">
            <Input label="setUp.name" required disabled={isLocked} value={name} onValue={setName} />
          </Checked>
        )}
        {rows(MAIN)}
        {installed.length > 0 && (
          <div class="part">
            <Select
              label="setUp.installed"
              choices={[
                ['', word('setUp.choosePrinter')],
                ...installed.map(({ uri }): Choice => [uri, uri.replace('windows:', '')]),
              ]}
              value={chosen?.uri ?? ''}
              disabled={isLocked || options.some((option) => option.name === 'printer' && option.lockedBy)}
              onValue={(uri) => setTyped({ ...typed, printer: uri })}
            />
            {chosen?.problem && <Notice kind="warning" title={chosen.problem[language]} />}
            {chosen?.trays[0] && <p class="hint">{word('setUp.trays', { trays: chosen.trays.join(', ') })}</p>}
          </div>
        )}
        {!isReadOnly && <p class="hint">{word('setUp.paths', { folder })}</p>}
        {folder.includes('\\ProgramData\\') && <p class="hint">{word('setUp.closedFolder')}</p>}
        {printer && <Foldout title={word('setUp.forPrinter')}>{rows(GROUPS.forPrinter)}</Foldout>}
        <Foldout title={word('setUp.network')}>
          <p class="hint">{word('setUp.shared')}</p>
          {rows(GROUPS.network)}
        </Foldout>
        <Foldout title={word('setUp.printing')}>{rows(GROUPS.printing)}</Foldout>
        <Foldout title={word('mail.title')}>
          <p class="hint">{word('setUp.mail')}</p>
          {rows(GROUPS.mail)}
        </Foldout>
        <Foldout title={word('setUp.other')}>{options.filter((each) => !PLACED.includes(each.name)).map(row)}</Foldout>
      </Form>
      {queue && !isReadOnly && may('administer') && <RenameAndRemove queue={queue} revision={revision} />}
    </>
  );
}

/** It is read anew at each visit, so that a change starts from what the queue has now. */
export function EditPage({ parts }: PageProps): VNode | null {
  const { word, may } = useShared();
  const queue = parts?.[0];
  const when = parts && may('configure');
  const { value, isBusy, error } = useLoad({ when, inputs: [queue] }, () => api('GET /set-up', { query: { queue } }));
  if (!parts) return null;
  return (
    <main id="edit" class="single">
      {!when && <p class="empty">{word('setUp.noQueues')}</p>}
      {when && value && !isBusy && !error && <Editor {...value} queue={queue} />}
    </main>
  );
}
