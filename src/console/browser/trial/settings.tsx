// A control for each setting that can be tried.
import type { VNode } from 'preact';
import type { SettingGroup, SettingInfo, SettingName } from '../../answers';
import { useShared } from '../context';
import { Checked, Control } from '../form';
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
  const { word, language } = useShared();

  const row = (setting: SettingInfo): VNode => (
    <Checked field={setting.name}>
      <label
        title={language === 'en' ? `${setting.flag}: ${setting.help.en}` : setting.help.ja}
        class={changeOf(setting, typed) === undefined ? '' : 'changed'}
      >
        <span>{setting.label[language]}</span>
        <Control
          setting={setting}
          typed={typed[setting.name]}
          onValue={(value) => onChange({ ...typed, [setting.name]: value })}
        />
      </label>
    </Checked>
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
