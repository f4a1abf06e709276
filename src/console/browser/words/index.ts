import type { Session, SettingInfo, SettingName, Translated } from '../../answers';
import { Refusal, Unreachable } from '../api';
import { type ParamNames, WORDS } from './catalogue';

export type Language = 'en' | 'ja';

type Key = keyof typeof WORDS;
type NamesOf<Given extends Key> = ParamNames<(typeof WORDS)[Given][0]>;
type ParamsOf<Given extends Key> = [NamesOf<Given>] extends [never] ? [] : [Record<NamesOf<Given>, string | number>];

/** A key whose text has no parameters. */
export type Label = { [Given in Key]: [NamesOf<Given>] extends [never] ? Given : never }[Key];

type KindOf<Actor> = Actor extends `${infer Kind}:${string}` ? Kind : Actor;
type ActorKind = KindOf<Session['actor']>;

export interface Words {
  language: Language;
  /** Numbers get separators, so give an id as a string. */
  word<Given extends Key>(key: Given, ...params: ParamsOf<Given>): string;
  /** The service sends each setting's label with the setting. */
  settingLabel(settings: SettingInfo[], name: SettingName): string;
  /** The attributes that name a control with no text of its own. */
  named(key: Label): { title: string; 'aria-label': string };
  choiceLabel(choice: string): string;
  actorLabel(actor: Session['actor']): string;
  /** One of the service's messages, in Japanese if that is the language and the answer has it. */
  translate(message: string, answer: Translated): string;
  reasonOf(error: unknown): string;
  timeOf(iso: string, precision?: 'minute' | 'second'): string;
}

/** The Japanese for a setting's choices. In English they are shown as the config file spells them. */
const CHOICE_MEANINGS: Record<string, string | undefined> = {
  auto: '自動',
  off: 'しない',
  none: 'なし',
  keep: '残す',
  skip: '除く',
  mincho: '明朝',
  gothic: 'ゴシック',
  edge: '端',
  centre: '中央',
  job: 'ジョブ',
  library: '登録済み',
  blank: '空白',
  minus: 'マイナス',
  closing: '終わりの印',
  western: '西暦',
  reiwa: '令和',
  heisei: '平成',
  ymd: '年月日',
  mdy: '月日年',
  dmy: '日月年',
  'keep-column': '桁を変えない',
  return: '行頭に戻る',
  cr: 'CR で改行する',
  space: '空白',
  right: '右側だけ空白',
  text: '文字',
  printer: 'プリンターの命令',
  machine: 'マシン制御文字',
  prtctl: '*PRTCTL',
  shift_jis: 'シフト JIS',
  pwg: 'PWG ラスター',
  escp: 'ESC/P（ドットプリンター）',
  5577: '5577（ドットプリンター）',
  original: '受信したデータのまま',
  'long-edge': '長辺とじ',
  'short-edge': '短辺とじ',
};

export function wordsIn(language: Language): Words {
  const isJapanese = language === 'ja';
  const column = isJapanese ? 1 : 0;
  const words: Words = {
    language,
    word: (key: Key, params: Record<string, string | number> = {}) =>
      WORDS[key][column].replace(/\{(\w+)\}/g, (_, name: string) => params[name].toLocaleString(language)),
    settingLabel: (settings, name) => settings.find((setting) => setting.name === name)?.label[language] ?? '',
    named: (key) => ({ title: WORDS[key][column], 'aria-label': WORDS[key][column] }),
    // The other choices are names, such as UTF-8 and SCS.
    choiceLabel: (choice) =>
      isJapanese ? (CHOICE_MEANINGS[choice] ?? choice.replace(/^[a-z].*/, (name) => name.toUpperCase())) : choice,
    actorLabel(actor) {
      const [kind, name] = actor.split(/:(.*)/) as [ActorKind, string?];
      return kind === 'user' ? (name ?? '') : `${words.word(`actor.${kind}`)} ${name ?? ''}`.trim();
    },
    translate: (message, { japanese }) =>
      isJapanese && Object.hasOwn(japanese, message) ? japanese[message] : message,
    reasonOf(error) {
      if (error instanceof Refusal) return words.translate(error.message, error.answer);
      if (error instanceof Unreachable) return words.word('health.away');
      return error instanceof Error ? error.message : String(error);
    },
    timeOf: (iso, precision) =>
      // Swedish writes dates as ISO 8601 does.
      new Date(iso).toLocaleString(isJapanese ? 'ja' : 'sv', {
        year: 'numeric',
        month: '2-digit',
        day: '2-digit',
        hour: '2-digit',
        minute: '2-digit',
        second: precision === 'second' ? '2-digit' : undefined,
        hourCycle: 'h23',
      }),
  };
  return words;
}
