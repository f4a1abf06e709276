// The commands `user` and `audit`, and why a user cannot be stored.
import { topic } from '../topic';

export const USERS = topic({
  about: ["manage the console's users", 'コンソールのユーザーを管理します'],
  aboutAdd: [
    'add a user; the password is read from standard input',
    'ユーザーを追加します。パスワードは標準入力から読みます',
  ],
  aboutList: ['list the users', 'ユーザーを一覧表示します'],
  aboutPasswd: [
    "read a new password from standard input, and end the user's sessions",
    '新しいパスワードを標準入力から読み、そのユーザーをログアウトさせます',
  ],
  aboutRemove: ['remove a user', 'ユーザーを削除します'],
  aboutAudit: [
    'show who did what, when and from where, newest first',
    'いつ、誰が、どこから、何をしたかを新しい順に表示します',
  ],
  helpName: ["the user's name", 'ユーザー名'],
  helpRole: [
    'a viewer reads, an operator also acts on jobs and forms, and an admin does everything',
    'viewer は閲覧だけ、operator はジョブとフォームの操作も、admin はすべての操作ができます',
  ],
  helpQueues: ['only these queues, such as a,b', '使えるキュー（例: a,b）'],
  prompt: ['Password: ', 'パスワード: '],
  promptAgain: ['Again: ', 'もう一度: '],
  allQueues: ['all queues', 'すべてのキュー'],
  'add-userDone': ['user {name} is added', 'ユーザー {name} を追加しました'],
  'change-passwordDone': ['the password of {name} is changed', '{name} のパスワードを変更しました'],
  'remove-userDone': ['user {name} is removed', 'ユーザー {name} を削除しました'],
  noneLeft: [
    'there are no users now, so without a token the console needs no sign-in on loopback',
    'ユーザーがいなくなりました。トークンがなければ、ループバックのコンソールはログインなしで使えます',
  ],
  newState: ['{folder} is a new state folder', '{folder} を新しい状態フォルダーにしました'],
  unknownQueue: ['there is no queue named {queue} yet', '{queue} という名前のキューは、まだありません'],

  badName: [
    "a user's name must be 1 to 64 letters, digits, _, -, . or @",
    'ユーザー名は、文字、数字、_ - . @ の 1～64 文字にしてください',
  ],
  exists: ['there is already a user named {name}', '{name} というユーザーはすでにいます'],
  noUser: ['there is no user named {name}', '{name} というユーザーはいません'],
  adminHasAll: ['an administrator cannot be limited to some queues', '管理者を一部のキューに限ることはできません'],
  noQueues: ['name at least one queue', 'キューを 1 つ以上指定してください'],
  needsAdmin: ['at least one user must be an administrator', '管理者が 1 人以上必要です'],
  shortPassword: ['a password needs at least {least} characters', 'パスワードは {least} 文字以上にしてください'],
  differ: ['the two passwords differ', '2 回入力したパスワードが一致しません'],
});
