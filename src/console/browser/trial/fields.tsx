// The field editor: the fields, those that split and bookmark, and the files' names.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Field, Place, SettingInfo, Settings, Trial } from '../../answers';
import { useShared } from '../context';
import { type Choice, Input, Select } from '../controls';
import { Checked } from '../form';
import { Notice } from '../report';
import type { Words } from '../words';

const KINDS: Field['kind'][] = ['text', 'date', 'amount'];

type FieldSettings = Pick<Settings, 'field' | 'split' | 'bookmark' | 'fileName'>;

/** A field as it is being typed. The service checks it. */
interface Draft {
  key: number;
  name: string;
  /** LINE:FIRST-LAST */
  place: string;
  kind: string;
}

export interface Fields {
  drafts: Draft[];
  /** By their keys, so that a field stays chosen while it is renamed. */
  split?: number;
  bookmark?: number;
  fileName: string;
  /** The field that the operator added last. */
  added?: Draft;
}

export function fieldsOf(settings: SettingInfo[]): Fields {
  const own: Partial<FieldSettings> = Object.fromEntries(settings.map(({ name, value }) => [name, value]));
  const drafts = (own.field ?? []).map((text, key) => {
    const [, name = '', place = '', kind = 'text'] = /^([^=]*)=(.*?)(?::(date|amount))?$/.exec(text) ?? [];
    return { key, name, place, kind };
  });
  const keyOf = (name?: string): number | undefined => drafts.find((draft) => draft.name === name)?.key;
  return { drafts, split: keyOf(own.split), bookmark: keyOf(own.bookmark), fileName: own.fileName ?? '' };
}

export function settingsOf({ drafts, split, bookmark, fileName }: Fields): FieldSettings {
  const nameOf = (key?: number): string => drafts.find((draft) => draft.key === key)?.name.trim() ?? '';
  const field = drafts.map(
    ({ name, place, kind }) => `${name.trim()}=${place.trim()}${kind === 'text' ? '' : `:${kind}`}`,
  );
  return { field, split: nameOf(split), bookmark: nameOf(bookmark), fileName: fileName.trim() };
}

export function withField(fields: Fields, { line, first, last }: Place, word: Words['word']): Fields {
  let number = 1;
  while (fields.drafts.some(({ name }) => name === word('fields.newName', { number }))) number++;
  const key = Math.max(fields.split ?? 0, fields.bookmark ?? 0, ...fields.drafts.map((draft) => draft.key)) + 1;
  const added = { key, name: word('fields.newName', { number }), place: `${line}:${first}-${last}`, kind: 'text' };
  return { ...fields, drafts: [...fields.drafts, added], added };
}

type Convention = Settings['trailingDash' | 'era' | 'dateOrder'];
type Question = Trial['questions'][number];
type OnAnswer = (settings: Question['answers'][number]['settings']) => void;

/** An answer changes the settings, and so holds for every field. */
function Ask({ question: { field, printed, answers }, onAnswer }: { question: Question; onAnswer: OnAnswer }): VNode {
  const { word, language } = useShared();
  function labelOf({ value, settings: { trailingDash, era, dateOrder } }: Question['answers'][number]): string {
    const meaning = word(`fields.${(trailingDash ?? era ?? dateOrder) as Exclude<Convention, 'auto'>}`);
    if (trailingDash) return `${Number(value).toLocaleString(language)} (${meaning})`;
    const date = new Date(value.replace(/(....)(..)(..)/, '$1-$2-$3T12:00'));
    return `${date.toLocaleDateString(language, { dateStyle: 'long' })} (${meaning})`;
  }
  return (
    <Notice kind="warning" title={word('fields.question', { field, printed })}>
      <div class="actions">
        {answers.map((answer) => (
          <button onClick={() => onAnswer(answer.settings)}>{labelOf(answer)}</button>
        ))}
      </div>
    </Notice>
  );
}

interface Props {
  settings: SettingInfo[];
  fields: Fields;
  questions: Question[];
  onChange(fields: Fields): void;
  onAnswer: OnAnswer;
}

export function FieldEditor({ settings, fields, questions, onChange, onAnswer }: Props): VNode {
  const { word, named, settingLabel } = useShared();
  const { drafts, added } = fields;
  const list = useRef<HTMLUListElement>(null);
  const addButton = useRef<HTMLButtonElement>(null);
  // A new field's name is selected, ready to be typed over.
  useLayoutEffect(() => {
    const name = added && list.current?.querySelector<HTMLInputElement>('li:last-child input');
    name?.focus();
    name?.select();
  }, [added]);

  function row(draft: Draft): VNode {
    const edit = (change: Partial<Draft>): void =>
      onChange({ ...fields, drafts: drafts.with(drafts.indexOf(draft), { ...draft, ...change }) });
    function remove(): void {
      onChange({ ...fields, drafts: drafts.filter((other) => other !== draft) });
      addButton.current?.focus();
    }
    const kinds = KINDS.map((kind): Choice => [kind, word(`fields.${kind}`)]);
    return (
      <li key={draft.key}>
        <Input aria-label={word('fields.name')} value={draft.name} onValue={(name) => edit({ name })} />
        <Input {...named('fields.place')} value={draft.place} onValue={(place) => edit({ place })} />
        <Select
          aria-label={word('fields.kind')}
          choices={kinds}
          value={draft.kind}
          onValue={(kind) => edit({ kind })}
        />
        <button aria-label={word('fields.remove')} onClick={remove}>
          ×
        </button>
      </li>
    );
  }

  function addToName(name: string): void {
    const before = ['', '{name}'].includes(fields.fileName) ? '' : `${fields.fileName}_`;
    onChange({ ...fields, fileName: `${before}{field:${name.trim()}}` });
  }

  const choices: Choice[] = [['', word('none')], ...drafts.map(({ key, name }): Choice => [String(key), name])];
  const chooser = (role: 'split' | 'bookmark'): VNode => (
    <label>
      <span>{settingLabel(settings, role)}</span>
      <Select
        choices={choices}
        value={String(drafts.find(({ key }) => key === fields[role])?.key ?? '')}
        onValue={(key) => onChange({ ...fields, [role]: key ? Number(key) : undefined })}
      />
    </label>
  );

  return (
    <section id="field-editor" class="part">
      <h3>{word('fields.title')}</h3>
      <p class="hint">{word('fields.hint')}</p>
      <Checked field="field">
        <ul id="trial-fields" ref={list}>
          {drafts.map(row)}
        </ul>
      </Checked>
      {questions.map((question) => (
        <Ask question={question} onAnswer={onAnswer} />
      ))}
      <button ref={addButton} onClick={() => onChange(withField(fields, { line: 1, first: 1, last: 10 }, word))}>
        {word('fields.add')}
      </button>
      <div class="settings">
        {chooser('split')}
        {chooser('bookmark')}
      </div>
      <Checked field="fileName">
        <Input
          label="fields.fileName"
          value={fields.fileName}
          onValue={(fileName) => onChange({ ...fields, fileName })}
        />
        <div class="actions advice">
          {drafts.map(({ name }) => (
            <button onClick={() => addToName(name)}>{word('fields.addToName', { name })}</button>
          ))}
        </div>
      </Checked>
    </section>
  );
}
