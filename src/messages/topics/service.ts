// The service's outages, and why it refuses what an operator asks.
import { topic } from '../topic';

export const SERVICE = topic({
  inQueue: ['queue {queue}: {problem}', 'キュー {queue}: {problem}'],
  stopping: ['the service is stopping', 'サービスは停止処理中です'],
  cannotWritePdfs: [
    'cannot write the PDFs of queue {queue}: {cause}',
    'キュー {queue} の PDF を書き込めません: {cause}',
  ],
  cannotServe: ['cannot carry out a request: {cause}', '操作の要求を実行できません: {cause}'],
  cannotInspect: ['cannot inspect the queues: {cause}', 'キューの状態を調べられません: {cause}'],
  cannotForget: ['cannot forget old jobs: {cause}', '古いジョブを削除できません: {cause}'],
  cannotAddToIndexes: ['cannot add to an index: {cause}', '索引に追記できません: {cause}'],
  cannotAddToIndex: [
    'cannot add to the index {file}: {cause}; its rows are waiting',
    '索引 {file} に追記できません: {cause}。追記する行は保管しています',
  ],
  indexMayLack: [
    'the index may lack the rows that it held',
    'そこに記録されていた行は、索引に入っていない可能性があります',
  ],
  cannotKeepSearch: ['cannot keep the search index: {cause}', '検索用の索引を更新できません: {cause}'],
  cannotUseSearch: ['cannot use the search index: {cause}', '検索用の索引を使えません: {cause}'],
  searchIncomplete: [
    'the search is incomplete: the pages of {count} jobs are not in the index yet, or cannot be read',
    '検索結果は不完全です。{count} 件のジョブのページが、まだ索引に入っていないか、読めません',
  ],
  searchLacksOne: [
    'the search is incomplete: the pages of 1 job are not in the index yet, or cannot be read',
    '検索結果は不完全です。1 件のジョブのページが、まだ索引に入っていないか、読めません',
  ],
  queueGone: [
    'jobs are waiting in queue {queue}, which is no longer configured',
    '設定からなくなったキュー {queue} で、ジョブが待機しています',
  ],
  stateLost: [
    '{folder} was deleted, or taken over by another pagesprint',
    '{folder} が削除されたか、別の pagesprint に使われています',
  ],
  cannotUseState: ['cannot use the state folder {folder}: {cause}', '状態フォルダー {folder} を使えません: {cause}'],
  damaged: ['{file} is damaged', '{file} が壊れています'],
  itIsDamaged: ['it is damaged', '壊れています'],
  laterVersion: [
    '{file} has version {version}, which needs a newer pagesprint',
    '{file} はバージョン {version} で、より新しい pagesprint が必要です',
  ],
  bytesAreIn: ["the job's bytes are in {file}", 'ジョブのデータは {file} にあります'],
  rebuilt: ['it was rebuilt from the jobs that are kept', '保存されているジョブから作り直しました'],
  memoryRebuilt: [
    'its printer memory and counter were rebuilt from the jobs that are kept',
    'プリンターの記憶内容と連番は、保存されているジョブから作り直しました',
  ],
  memoryUnreadable: [
    'cannot read the printer memory in {file}: {cause}',
    '{file} のプリンターの記憶内容を読めません: {cause}',
  ],
  waitsForReset: [
    'queue {queue} waits until it is reset (queue reset {name})',
    'キュー {queue} は、リセット（queue reset {name}）されるまで待機します',
  ],
  pausedByDamage: ['queue {queue} is paused until it is resumed', 'キュー {queue} は、再開されるまで一時停止します'],
  overHold: [
    'the job has {pages} pages, which is more than {most} (--hold-over); release it to print it',
    'ジョブは {pages} ページあり、{most} ページ（--hold-over）を超えています。印刷するには、印刷を許可してください',
  ],
  noQueue: ['there is no queue named {queue}', '{queue} という名前のキューはありません'],
  noJob: ['there is no job {id}', 'ジョブ {id} はありません'],
  cannotStoreForJob: [
    'cannot store the {action} of job {id}: {cause}',
    'ジョブ {id} の{action}を保存できません: {cause}',
  ],
  cannotStoreForQueue: [
    'cannot store the {action} of queue {queue}: {cause}',
    'キュー {queue} の{action}を保存できません: {cause}',
  ],
  stillStoring: ['job {id} is still being stored', 'ジョブ {id} は保存中です'],
  bytesGone: ['the original bytes of job {id} are gone', 'ジョブ {id} の元のデータは残っていません'],
  notAside: [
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
  pdfsToStore: [
    'job {id} has PDFs to store; configure queue {queue} again first',
    'ジョブ {id} には未保存の PDF があります。先にキュー {queue} を設定し直してください',
  ],
  pdfsBeingStored: [
    'the PDFs of job {id} are still being stored; cancel it when they are',
    'ジョブ {id} の PDF は保存中です。保存が終わってから取り消してください',
  ],
  queueUnknown: [
    'the queue of job {id} is not known; reprint it with --fresh and --to',
    'ジョブ {id} のキューが不明です。現在の設定（--fresh）と出力先のキュー（--to）を指定して再印刷してください',
  ],
  reprintInstead: ['reprint it instead', '再印刷してください'],
  retryInstead: ['retry it instead', '再試行してください'],
  cancelInstead: ['cancel it instead', '取り消してください'],
  reprintFresh: ['reprint it with --fresh', '現在の設定（--fresh）で再印刷してください'],
  queued: ['queued', '待機中'],
  rendering: ['rendering', '変換中'],
  printing: ['printing', '印刷中'],
  paused: ['paused', '一時停止'],
  done: ['done', '完了'],
  failed: ['failed', '失敗'],
  held: ['held', '保留'],
  cancelled: ['cancelled', '取り消し'],
  dismissed: ['dismissed', '確認済み'],
});
