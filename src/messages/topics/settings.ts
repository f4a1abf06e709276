// Mistakes in settings and in the config file.
import { topic } from '../topic';

export const SETTINGS = topic({
  notReloaded: [
    'the config was not reloaded, and the old one stays: {cause}',
    '設定を再読み込みできなかったため、元の設定のままです: {cause}',
  ],
  noConfigFile: [
    'the service was started without a config file (--config)',
    'サービスは設定ファイル（--config）なしで起動されています',
  ],
  stateFixed: [
    'the state folder cannot change while the service runs on {folder}',
    '{folder} でサービスが動いている間は、状態フォルダーを変更できません',
  ],
  noSetting: ['there is no setting named {name}', '{name} という設定はありません'],
  badValue: ['{name} must be {expected}, not {given}', '{name} の値 {given} は使えません。使える値: {expected}'],
  badSecret: ['{name} must be {expected}', '{name} の値が正しくありません。使える値: {expected}'],
  oneOf: ['one of {choices}', '{choices} のいずれか'],
  wholeNumber: ['a whole number from {least} to {most}', '{least}～{most} の整数'],
  number: ['a number from {least} to {most}', '{least}～{most} の数'],
  boolean: ['true or false', 'true または false'],
  path: ['a path', 'パス'],
  paper: [
    '{names}, or a size of at least 20 mm a side such as 210x297mm or 15x11in',
    '{names}、または 210x297mm や 15x11in のような一辺 20 mm 以上の大きさ',
  ],
  shift: [
    'two distances in mm, each from -{least} to {most}, such as 2,-1.5',
    '2,-1.5 のような、-{least}～{most} mm の 2 つの距離',
  ],
  channels: [
    'channels from 1 to C, each with its line, such as 2=10,C=60',
    '2=10,C=60 のような、チャネル（1～C）と行の組',
  ],
  ids: ['1 to 16 hex ids from 00 to FE, such as 03,01', '03,01 のような、00～FE の 16 進のフォーム番号（16 個まで）'],
  resolution: ['a resolution such as 200 or 204x98', '200 や 204x98 のような解像度'],
  pages: ['page numbers or ranges, such as 3,120-130,200-', '3,120-130,200- のようなページ番号または範囲'],
  field: [
    'NAME=LINE:FIRST-LAST, with :date or :amount if it is one, such as total=14:60-72:amount',
    'total=14:60-72:amount のような「名前=行:開始桁-終了桁」（日付には :date、金額には :amount を付けます）',
  ],
  fieldName: ['the name of a field', '項目の名前'],
  notBlank: ['text that is not blank', '空白でない文字列'],
  fileName: ['a relative name made of text and {parts} or {last}', '文字と {parts}、{last} からなる相対パス'],
  formRule: [
    'TEXT=ID, with a hex id from 00 to FE, such as 納品書=02',
    '納品書=02 のような「文字列=フォーム番号（00～FE）」',
  ],
  seconds: ['a number of seconds from 0.05 to 86400', '0.05～86400 の秒数'],
  days: ['a number of days above 0', '0 より大きい日数'],
  address: ['an IP address of this machine, or 0.0.0.0', 'このマシンの IP アドレス、または 0.0.0.0'],
  senders: [
    'a list of IP addresses or networks, such as 192.0.2.10,198.51.100.0/24',
    '192.0.2.10,198.51.100.0/24 のような、IP アドレスまたはネットワークのリスト',
  ],
  duplex: ['off, long-edge or short-edge', 'off、long-edge、short-edge のいずれか'],
  printer: [
    'ipp://HOST/PATH, ipps://HOST/PATH, socket://HOST or lp:QUEUE',
    'ipp://HOST/PATH、ipps://HOST/PATH、socket://HOST、lp:QUEUE のいずれか',
  ],
  session: [
    'tn5250://HOST[:PORT]/DEVICE[?model=5553, 3812 or *MODEL] or tn3270://HOST[:PORT]/LU, with tn5250s or tn3270s for TLS (a DEVICE has at most 10 characters and an LU 8; write # in them as %23)',
    'tn5250://HOST[:PORT]/DEVICE[?model=5553、3812 または *MODEL] か tn3270://HOST[:PORT]/LU（TLS では tn5250s、tn3270s。DEVICE は 10 文字、LU は 8 文字までで、# は %23 と書きます）',
  ],
  notObject: ['{name} must be an object in { }', '{name} は { } で囲んだオブジェクトにしてください'],
  control: ['{name} holds a control character', '{name} に制御文字が含まれています'],
  topLevel: ['{name} belongs at the top level, not in a queue', '{name} はキューの中ではなく、最上位に書いてください'],
  unknownKey: ['{name} is not a known key', '{name} というキーはありません'],
  twice: ['{name} is given twice', '{name} が 2 回指定されています'],
  readsVersion: ['this one reads version {version}', 'この pagesprint が読めるのはバージョン {version} です'],
  queueName: [
    "a queue's name must be 1 to 40 letters, digits, _, - or .",
    'キューの名前は、英数字と _ - . の 1～40 文字にしてください',
  ],
  queueTwin: [
    '{name} differs from queues.{twin} only in case',
    '{name} と queues.{twin} は、大文字と小文字の違いしかありません',
  ],
  notFolder: ['{path} is not a folder', '{path} はフォルダーではありません'],
  sharedFolder: [
    'the watched folder {folder} cannot also be {use}',
    '監視フォルダー {folder} は、{use}と同じにはできません',
  ],
  outputFolder: ['the output folder', '出力フォルダー'],
  library: ['the overlay library', 'フォームのライブラリー'],
  stateFolder: ['the state folder', '状態フォルダー'],
  folderOf: ['the folder of --{flag}', '--{flag} のフォルダー'],
  watchedBy: ['watched by queue {queue}', 'キュー {queue} の監視フォルダー'],
  noInput: [
    'give a folder to watch, or --lpd or --raw, or --session',
    '監視フォルダーか、--lpd、--raw、--session のいずれかを指定してください',
  ],
  needsAllow: [
    'listening on {address} needs a list of senders (--allow); 0.0.0.0/0 allows all',
    '{address} で待ち受けるには、送信元のリスト（--allow）が必要です。0.0.0.0/0 はすべてを許可します',
  ],
  needsToken: [
    'the console needs a token (--token or PAGESPRINT_TOKEN) to listen on {address}',
    'コンソールを {address} で公開するには、トークン（--token または PAGESPRINT_TOKEN）が必要です',
  ],
  noOutput: [
    'queue {queue} has no output: give --out or --printer',
    'キュー {queue} に出力先がありません。--out か --printer を指定してください',
  ],
  missingFile: ['queue {queue} names {file}, which is not there', 'キュー {queue} に指定された {file} がありません'],
  cannotUseFolder: ['cannot use the folder {folder}: {cause}', 'フォルダー {folder} を使えません: {cause}'],
  sameSession: [
    'queues {first} and {second} have the same session, {address}',
    'キュー {first} と {second} に同じセッション {address} が指定されています',
  ],
});
