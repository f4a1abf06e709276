// The settings of Try a file: a control for each, and what the operator has changed.
import type { SettingGroup, SettingInfo } from '../answers.js';
import { byId, element, fill, setOptions } from './dom.js';
import { foldout } from './report.js';
import { choiceLabel, labelOf } from './setting-words.js';
import { word } from './words.js';

type Value = string | boolean | string[];

const GROUPS = ['panel', 'reading', 'forms', 'documents', 'fax'] as const satisfies SettingGroup[];
/** The field editor has these. */
const OF_FIELDS: SettingInfo['name'][] = ['field', 'split', 'bookmark', 'fileName'];

const node = byId('trial-settings');
const openGroups = new Set<SettingGroup>(['panel']);

function switchControl(value: Value, change: (value: Value) => void): HTMLElement {
  const box = element('input', { type: 'checkbox', checked: value === true });
  box.onchange = () => change(box.checked);
  return box;
}

function choiceControl(value: Value, change: (value: Value) => void, choices: string[] = []): HTMLElement {
  const list = element('select');
  setOptions(
    list,
    choices.map((choice) => [choice, choiceLabel(choice)]),
  );
  list.value = String(value);
  list.onchange = () => change(list.value);
  return list;
}

function textControl(value: Value, change: (value: Value) => void): HTMLElement {
  const field = element('input', { value: String(value), spellcheck: false });
  field.oninput = () => change(field.value.trim());
  return field;
}

function linesControl(value: Value, change: (value: Value) => void): HTMLElement {
  const field = element('textarea', { value: [value].flat().join('\n'), rows: 2, spellcheck: false });
  field.oninput = () => change(field.value.split('\n').filter((line) => line.trim()));
  return field;
}

const CONTROLS = { switch: switchControl, choice: choiceControl, text: textControl, lines: linesControl };

export class TrialSettings {
  /** By the settings' names, as they were typed. The service checks them. */
  changes: Record<string, Value> = {};

  constructor(private readonly onChange: () => void) {}

  draw(settings: SettingInfo[]): void {
    const own = settings.filter(({ name }) => !OF_FIELDS.includes(name));
    fill(
      node,
      GROUPS.map((group) =>
        this.section(
          group,
          own.filter((setting) => setting.group === group),
        ),
      ),
    );
  }

  private section(group: (typeof GROUPS)[number], settings: SettingInfo[]): HTMLElement {
    const section = foldout(
      word(`group.${group}`),
      element(
        'div.settings',
        {},
        settings.map((setting) => this.row(setting)),
      ),
    );
    section.open = openGroups.has(group);
    section.ontoggle = () => (section.open ? openGroups.add(group) : openGroups.delete(group));
    return section;
  }

  private row(setting: SettingInfo): HTMLElement | undefined {
    const { name, control, choices, flag, about } = setting;
    if (control === 'fixed') return undefined;
    const usual = typeof setting.value === 'number' ? String(setting.value) : setting.value;
    const label = element('label', { title: `${flag}: ${about}` }, element('span', {}, labelOf(setting)));
    const change = (value: Value): void => {
      if (String(value) === String(usual)) delete this.changes[name];
      else this.changes[name] = value;
      label.classList.toggle('changed', name in this.changes);
      this.onChange();
    };
    label.classList.toggle('changed', name in this.changes);
    label.append(CONTROLS[control](this.changes[name] ?? usual, change, choices));
    return label;
  }
}
