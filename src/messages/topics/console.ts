// Why the console's server refuses a request. The words of its pages are in console/browser/words.
import { topic } from '../topic';

export const CONSOLE = topic({
  badCertificate: [
    'cannot serve HTTPS with {certificate} and {key}: {cause}',
    '{certificate} と {key} では HTTPS を使えません: {cause}',
  ],
  cannotListen: [
    'the console cannot listen on {bind} port {port}: {cause}',
    'コンソールは {bind} のポート {port} で待ち受けできません: {cause}',
  ],
  otherHost: [
    'the console does not answer to this host name; use its address, or allow the name with --web-host',
    'このホスト名では使えません。IP アドレスで開くか、--web-host でこの名前を許可してください',
  ],
  otherSite: ['the request comes from another site', 'ほかのサイトからの要求は受け付けません'],
  noToken: ['the token is missing or wrong', 'トークンがないか、違っています'],
  wrongToken: ['the token is wrong', 'トークンが違います'],
  notSignedIn: ['sign in first', 'ログインしてください'],
  wrongPassword: ['the name or the password is wrong', 'ユーザー名かパスワードが違います'],
  wrongOldPassword: ['the present password is wrong', '現在のパスワードが違います'],
  tooManyGuesses: [
    'there were too many wrong tries; wait {seconds} s',
    '入力の誤りが続いています。{seconds} 秒待ってからやり直してください',
  ],
  notAllowed: ['your role does not allow this', 'この操作をする権限がありません'],
  needsAdministrator: [
    'paths, hosts and users can be set only by an administrator who has signed in, or who came by the link that serve printed',
    'フォルダー、接続先、ユーザーは、ログインした管理者か、起動時に表示されたリンクから開いた人だけが設定できます',
  ],
  formChanged: [
    'someone else has changed form {id} meanwhile; open it again to see their change',
    'ほかの人が先にフォーム {id} を変更しました。開き直して確認してください',
  ],
  tooLarge: [
    'a file sent to the console may have at most {most} MB',
    'コンソールに送れるファイルは {most} MB までです',
  ],
  badValue: ['{part}: {detail}', '{part} の値が正しくありません（{detail}）'],
  noPage: ['there is no such page', 'そのページはありません'],
  noQueue: ['there is no such queue', 'そのキューはありません'],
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
