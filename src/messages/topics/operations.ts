// What an operator asks for, and why it is refused.
import { topic } from '../topic';

export const STATES = topic({
  queued: ['queued', '待機中'],
  rendering: ['rendering', '変換中'],
  printing: ['printing', '印刷中'],
  paused: ['paused', '一時停止'],
  done: ['done', '完了'],
  failed: ['failed', '失敗'],
  held: ['held', '保留'],
  cancelled: ['cancelled', '取り消し'],
  dismissed: ['dismissed', '確認済み'],
  damaged: ['damaged', '破損'],
  received: ['received', '受信'],
  resumed: ['resumed', '再開'],
  retried: ['retried', '再試行'],
  released: ['released', '印刷許可'],
  reset: ['reset', 'リセット'],
  moved: ['moved from another queue', '別のキューから移動'],
  voided: ['documents voided', '文書を無効化'],
  renamed: ['renamed', '名前を変更'],
});

export const ACTIONS = topic({
  retry: ['retry of job {id}', 'ジョブ {id} の再試行'],
  reprint: ['reprint of job {id}', 'ジョブ {id} の再印刷'],
  cancel: ['cancel of job {id}', 'ジョブ {id} の取り消し'],
  dismiss: ['dismissal of job {id}', 'ジョブ {id} を確認済みにする操作'],
  release: ['release of job {id}', 'ジョブ {id} の印刷許可'],
  pause: ['pause of queue {queue}', 'キュー {queue} の一時停止'],
  resume: ['resume of queue {queue}', 'キュー {queue} の再開'],
  reset: ['reset of queue {queue}', 'キュー {queue} のリセット'],
  'test-page': ['test page of queue {queue}', 'キュー {queue} のテストページ'],
  move: ['move of job {id}', 'ジョブ {id} の移動'],
  void: ['voiding of document {id}', '文書 {id} の無効化'],
  'add-queue': ['creation of queue {queue}', 'キュー {queue} の作成'],
  'change-queue': ['change to queue {queue}', 'キュー {queue} の変更'],
  'rename-queue': ['renaming of queue {queue}', 'キュー {queue} の名前の変更'],
  'remove-queue': ['removal of queue {queue}', 'キュー {queue} の削除'],
  'add-user': ['creation of user {name}', 'ユーザー {name} の追加'],
  'change-user': ['change to user {name}', 'ユーザー {name} の変更'],
  'change-password': ['change of the password of {name}', '{name} のパスワードの変更'],
  'remove-user': ['removal of user {name}', 'ユーザー {name} の削除'],
  'confirm-clock': ['confirmation of the clock', '時計の確認'],
  record: ['line for the audit trail', '操作記録の追加'],
  reload: ['reload of the config file', '設定ファイルの再読み込み'],
});

export const OPERATIONS = topic({
  noQueue: ['there is no queue named {queue}', '{queue} という名前のキューはありません'],
  noJob: ['there is no job {id}', 'ジョブ {id} はありません'],
  cannotStore: ['cannot store the {command}: {cause}', '{command}を保存できません: {cause}'],
  bytesGone: ['the original bytes of job {id} are gone', 'ジョブ {id} の元のデータは残っていません'],
  notFailed: [
    'job {id} is {state}, not failed or held',
    'ジョブ {id} の状態は「{state}」で、失敗でも保留でもありません',
  ],
  already: ['job {id} is already {state}', 'ジョブ {id} の状態はすでに「{state}」です'],
  notAwaiting: [
    'job {id} is {state}, and does not await release',
    'ジョブ {id} の状態は「{state}」で、印刷の許可待ちではありません',
  ],
  awaitsRelease: [
    'job {id} awaits release; release it instead',
    'ジョブ {id} は印刷の許可待ちです。印刷を許可してください',
  ],
  hasFailed: ['job {id} has failed; dismiss it instead', 'ジョブ {id} は失敗しています。確認済みにしてください'],
  notRendered: ['job {id} has not been rendered yet', 'ジョブ {id} はまだ変換されていません'],
  nothingToReprint: ['job {id} has no pages to reprint', 'ジョブ {id} には再印刷できるページがありません'],
  lastPage: ['the last page of job {id} is {page}', 'ジョブ {id} の最終ページは {page} です'],
  badPages: [
    'the pages must be numbers or ranges, such as 3,120-130,200-, not {given}',
    'ページは 3,120-130,200- のように番号か範囲で指定してください（指定: {given}）',
  ],
  pdfsBeingStored: [
    'the PDFs of job {id} are still being stored; cancel it when they are',
    'ジョブ {id} の PDF は保存中です。保存が終わってから取り消してください',
  ],
  queueUnknown: [
    'the queue of job {id} is not known; reprint it with --fresh and --to',
    'ジョブ {id} のキューが不明です。現在の設定（--fresh）と出力先のキュー（--to）を指定して再印刷してください',
  ],
  partlySent: [
    'part of job {id} has gone to the printer; cancel it, and reprint the rest',
    'ジョブ {id} は一部をプリンターに送信済みです。取り消してから、残りを再印刷してください',
  ],
  justReprinted: [
    'job {id} has just been reprinted ({actor}); see its history before you reprint it again',
    'ジョブ {id} は、たった今再印刷されました（操作: {actor}）。もう一度印刷する前に、履歴を確認してください',
  ],
  reprintInstead: ['reprint it instead', '再印刷してください'],
  retryInstead: ['retry it instead', '再試行してください'],
  cancelInstead: ['cancel it instead', '取り消してください'],
  reprintFresh: ['reprint it with --fresh', '現在の設定（--fresh）で再印刷してください'],
});
