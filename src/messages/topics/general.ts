// What joins messages, and what goes wrong with files.
import { topic } from '../topic';

export const GENERAL = topic({
  twoParts: ['{first}; {second}', '{first}。{second}'],
  about: ['{subject}: {message}', '{subject}: {message}'],
  use: ['use --{flag}', '--{flag} を指定してください'],
  useEither: ['use --{first}, or --{second}', '--{first}、または --{second} を指定してください'],
  check: ['check --{flag}', '--{flag} を確認してください'],
  internal: ['internal error: {detail}', '内部エラーが発生しました（{detail}）'],
  cannotRead: ['cannot read {file}: {cause}', '{file} を読めません: {cause}'],
  cannotReadAs: ['cannot read {file} as {what}: {cause}', '{file} を{what}として読めません: {cause}'],
  cannotWrite: ['cannot write {file}: {cause}', '{file} を書き込めません: {cause}'],
  cannotWriteTo: ['cannot write to {folder}: {cause}', '{folder} に書き込めません: {cause}'],
  cannotWriteOutput: ['cannot write the output: {cause}', '出力を書き込めません: {cause}'],
  noFile: ['no such file or folder', 'ファイルまたはフォルダーがありません'],
  denied: ['permission denied', 'アクセス権がありません'],
  isFolder: ['it is a folder', 'ファイルではなくフォルダーです'],
  notFolder: ['part of the path is not a folder', 'パスの途中にフォルダーでないものがあります'],
  inTheWay: ['a file of that name is in the way', '同じ名前のファイルがすでにあります'],
  diskFull: ['the disk is full', 'ディスクがいっぱいです'],
  quota: ['the disk quota is used up', 'ディスクの割り当てを使い切っています'],
  readOnly: ['the file system is read-only', 'ファイルシステムが読み取り専用です'],
  longName: ['the name is too long', '名前が長すぎます'],
  readerGone: ['the reader has gone', '読み取り側が終了しています'],
  badJson: ['not valid JSON at line {line}: {fault}', '{line} 行目が JSON として正しくありません: {fault}'],
  backslash: ['write each \\ in a path as \\\\ or /', 'パスの \\ は \\\\ または / と書いてください'],
  endsEarly: ['the file ends too soon', 'ファイルが途中で終わっています'],
  strayComma: ['no comma may come before {mark}', '{mark} の前にコンマは置けません'],
  strayMark: ['{mark} does not belong here', 'ここに {mark} は置けません'],
  strayWideSpace: ['a full-width space does not belong here', 'ここに全角スペースは置けません'],
  badTextFile: [
    'line {line} is not valid {encoding}; correct it, and save the file as UTF-8',
    '{line} 行目を {encoding} として読めません。修正して、UTF-8 で保存してください',
  ],

  standardInput: ['standard input', '標準入力'],
  either: ['{first} or {second}', '{first} または {second}'],
});
