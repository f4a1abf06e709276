// Why the console's server refuses a request. The words of its pages are in console/browser/words.
import { topic } from '../topic';

export const CONSOLE = topic({
  needsToken: [
    'the console on {bind} needs a token: give --token or PAGESPRINT_TOKEN',
    '{bind} でコンソールを開くにはトークンが必要です。--token か PAGESPRINT_TOKEN を指定してください',
  ],
  cannotListen: [
    'the console cannot listen on {bind} port {port}: {cause}',
    'コンソールは {bind} のポート {port} で待ち受けできません: {cause}',
  ],
  otherHost: [
    'the console does not answer to this host name; use its address',
    'このホスト名では使えません。IP アドレスで開いてください',
  ],
  otherSite: ['the request comes from another site', 'ほかのサイトからの要求は受け付けません'],
  noToken: ['the token is missing or wrong', 'トークンがないか、違っています'],
  wrongToken: ['the token is wrong', 'トークンが違います'],
  tooLarge: [
    'a file sent to the console may have at most {most} MB',
    'コンソールに送れるファイルは {most} MB までです',
  ],
  badValue: ['{part}: {detail}', '{part} の値が正しくありません（{detail}）'],
  noPage: ['there is no such page', 'そのページはありません'],
  noQueue: ['there is no such queue', 'そのキューはありません'],
  noOriginal: ['the original of job {id} is no longer kept', 'ジョブ {id} の元データは残っていません'],
  noDocument: ['job {id} has no such document', 'ジョブ {id} にその文書はありません'],
  badFormId: ['an overlay id is hex, from 00 to FE', 'フォームの ID は 00～FE の 16 進数です'],
  fixedSetting: ['{key} is not a setting that can be tried here', '{key} はここで試せる設定ではありません'],
  busy: [
    'too many previews are waiting; try again shortly',
    'プレビューが混み合っています。少し待ってからやり直してください',
  ],
  needsOneUp: ['set --up to 1 to make a field', '項目を作るときは、1 枚あたりのページ数を 1 にしてください'],
  noText: ['this page has no text to make a field of', 'このページには項目にできる文字がありません'],
});
