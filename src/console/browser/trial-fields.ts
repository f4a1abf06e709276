// The field editor of Try a file: the fields, the one that splits or bookmarks, and the files' names.
import type { Field } from '../../documents/fields.js';
import type { Place } from '../../documents/host-text.js';
import type { Settings } from '../../job/settings/index.js';
import type { SettingInfo } from '../answers.js';
import { byId, type Choice, element, fill, setOptions } from './dom.js';
import { word } from './words.js';

type FieldSettings = Pick<Settings, 'field' | 'split' | 'bookmark' | 'fileName'>;

/** A field as it is being typed. The service checks it. */
interface Draft {
  name: string;
  /** LINE:FIRST-LAST */
  place: string;
  kind: string;
}

const KINDS: Field['kind'][] = ['text', 'date', 'amount'];

const splitField = byId('trial-split', HTMLSelectElement);
const bookmarkField = byId('trial-bookmark', HTMLSelectElement);
const fileNameField = byId('trial-file-name', HTMLInputElement);

function draftOf(text: string): Draft {
  const [, name = '', place = '', kind = 'text'] = /^([^=]*)=(.*?)(?::(date|amount))?$/.exec(text) ?? [];
  return { name, place, kind };
}

function textOf({ name, place, kind }: Draft): string {
  const field = `${name}=${place.normalize('NFKC')}`;
  return kind === 'text' ? field : `${field}:${kind}`;
}

export class FieldEditor {
  private drafts: Draft[] = [];
  // The fields themselves, so that they stay chosen while they are renamed.
  private split?: Draft;
  private bookmark?: Draft;

  constructor(private readonly onChange: () => void) {
    splitField.onchange = bookmarkField.onchange = () => {
      this.split = this.drafts[splitField.selectedIndex - 1];
      this.bookmark = this.drafts[bookmarkField.selectedIndex - 1];
      onChange();
    };
    fileNameField.oninput = onChange;
  }

  get settings(): FieldSettings {
    return {
      field: this.drafts.map(textOf),
      split: this.split?.name ?? '',
      bookmark: this.bookmark?.name ?? '',
      fileName: fileNameField.value.trim(),
    };
  }

  /** Starts from a queue's settings. */
  load(settings: SettingInfo[]): void {
    const own = Object.fromEntries(settings.map(({ name, value }) => [name, value])) as FieldSettings;
    this.drafts = own.field.map(draftOf);
    this.split = this.drafts.find(({ name }) => name === own.split);
    this.bookmark = this.drafts.find(({ name }) => name === own.bookmark);
    fileNameField.value = own.fileName;
  }

  /** Adds a field, and offers its name for typing over. */
  add({ line, first, last }: Place): void {
    this.drafts.push({ name: this.freeName(), place: `${line}:${first}-${last}`, kind: 'text' });
    this.draw();
    const nameField = byId('trial-fields').querySelector<HTMLInputElement>('li:last-child input');
    nameField?.focus();
    nameField?.select();
    this.onChange();
  }

  draw(): void {
    fill(
      byId('trial-fields'),
      this.drafts.map((draft) => this.row(draft)),
    );
    this.drawChoices();
  }

  private freeName(): string {
    for (let number = 1; ; number++) {
      const name = word('fields.newName', { number });
      if (!this.drafts.some((draft) => draft.name === name)) return name;
    }
  }

  private drawChoices(): void {
    const names = this.drafts.map(({ name }): Choice => [name, name]);
    const show = (list: HTMLSelectElement, chosen: Draft | undefined): void => {
      setOptions(list, [['', word('none')], ...names]);
      list.selectedIndex = chosen ? this.drafts.indexOf(chosen) + 1 : 0;
    };
    show(splitField, this.split);
    show(bookmarkField, this.bookmark);
  }

  private remove(draft: Draft): void {
    this.drafts = this.drafts.filter((other) => other !== draft);
    if (this.split === draft) this.split = undefined;
    if (this.bookmark === draft) this.bookmark = undefined;
    this.draw();
    byId('add-field').focus();
    this.onChange();
  }

  private row(draft: Draft): HTMLElement {
    const name = element('input', { value: draft.name, ariaLabel: word('fields.name') });
    const place = element('input', {
      value: draft.place,
      ariaLabel: word('fields.place'),
      title: word('fields.place'),
    });
    const kind = element('select', { ariaLabel: word('fields.kind') });
    setOptions(
      kind,
      KINDS.map((value) => [value, word(`fields.${value}`)]),
    );
    kind.value = draft.kind;
    const oninput = (): void => {
      draft.name = name.value.trim();
      draft.place = place.value.trim();
      draft.kind = kind.value;
      this.drawChoices();
      this.onChange();
    };
    const remove = element('button', { ariaLabel: word('fields.remove'), onclick: () => this.remove(draft) }, '×');
    return element('li', { oninput }, name, place, kind, remove);
  }
}
