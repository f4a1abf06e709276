// A control for each setting that can be tried.
import type { VNode } from 'preact';
import type { SettingGroup, SettingInfo, SettingName } from '../../answers';
import { useShared } from '../context';
import { Checkbox, type Choice, Input, Select } from '../controls';
import { Foldout } from '../report';

const GROUPS = ['panel', 'reading', 'forms', 'documents', 'fax'] as const satisfies SettingGroup[];
/** The field editor has these. */
const OF_FIELDS: SettingName[] = ['field', 'split', 'bookmark', 'fileName'];

/** What the operator has typed or chosen. The service checks it. */
export type Typed = Partial<Record<SettingName, string | boolean>>;

/** The value to send for a setting, unless it is the queue's own. */
function changeOf({ name, control, value }: SettingInfo, typed: Typed): unknown {
  const given = typed[name];
  const parsed = (text: string): unknown =>
    control === 'lines' ? text.split('\n').filter((line) => line.trim()) : text.trim();
  const sent = typeof given === 'string' ? parsed(given) : given;
  return String(sent) === String(value) ? undefined : sent;
}

export function changesOf(settings: SettingInfo[], typed: Typed): Record<string, unknown> {
  return Object.fromEntries(settings.map((setting) => [setting.name, changeOf(setting, typed)]));
}

type Props = { settings: SettingInfo[]; typed: Typed; onChange(typed: Typed): void };

export function TrialSettings({ settings, typed, onChange }: Props): VNode {
  const { word, language, choiceLabel } = useShared();

  function controlFor({ name, control, choices = [], value: own }: SettingInfo): VNode {
    const value = typed[name] ?? own;
    const text = [value].flat().join('\n');
    const change = (next: string | boolean): void => onChange({ ...typed, [name]: next });
    const options = choices.map((choice): Choice => [choice, choiceLabel(choice)]);
    if (control === 'switch') return <Checkbox checked={value === true} onValue={change} />;
    if (control === 'choice') return <Select choices={options} value={text} onValue={change} />;
    if (control === 'text') return <Input value={text} onValue={change} />;
    return <textarea rows={2} spellcheck={false} value={text} onInput={(event) => change(event.currentTarget.value)} />;
  }

  const row = (setting: SettingInfo): VNode => (
    <label
      title={`${setting.flag}: ${setting.help[language]}`}
      class={changeOf(setting, typed) === undefined ? '' : 'changed'}
    >
      <span>{setting.label[language]}</span>
      {controlFor(setting)}
    </label>
  );
  const shown = settings.filter(({ name, control }) => control !== 'fixed' && !OF_FIELDS.includes(name));

  return (
    <div class="part">
      {GROUPS.map((group) => (
        <Foldout title={word(`group.${group}`)} open={group === 'panel'}>
          <div class="settings">{shown.filter((setting) => setting.group === group).map(row)}</div>
        </Foldout>
      ))}
    </div>
  );
}
