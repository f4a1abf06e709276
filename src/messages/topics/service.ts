// The service's outages, and why a job fails or waits.
import { topic } from '../topic';

export const SERVICE = topic({
  inQueue: ['queue {queue}: {problem}', 'キュー {queue}: {problem}'],
  stopping: ['the service is stopping', 'サービスは停止処理中です'],
  cannotWritePdfs: [
    'cannot write the PDFs of queue {queue}: {cause}',
    'キュー {queue} の PDF を書き込めません: {cause}',
  ],
  cannotServe: ['cannot carry out a request: {cause}', '操作の要求を実行できません: {cause}'],
  cannotForget: ['cannot forget old jobs: {cause}', '古いジョブを削除できません: {cause}'],
  cannotCopy: [
    'cannot renew the recovery copy of the database: {cause}',
    'データベースの復旧用コピーを更新できません: {cause}',
  ],
  cannotAddToIndex: [
    'cannot add to the index {file}: {cause}; its rows are waiting',
    '索引 {file} に追記できません: {cause}。追記する行は保管しています',
  ],
  queueGone: [
    'jobs are waiting in queue {queue}, which is no longer configured; move them (jobs move ID --to QUEUE), cancel them, or put the queue back',
    '設定からなくなったキュー {queue} で、ジョブが待機しています。別のキューへ移動するか、取り消すか、キューを元に戻してください',
  ],
  clockJumped: [
    'the clock has jumped, or the service was stopped, since {day}; no old job is forgotten until the date is confirmed (queue confirm-clock)',
    '{day} の後に、時計が大きくずれたか、サービスが長く止まっていました。日付が正しいと確認されるまで、古いジョブを削除しません',
  ],
  stateLost: [
    '{folder} was deleted, or taken over by another pagesprint',
    '{folder} が削除されたか、別の pagesprint に使われています',
  ],
  otherState: [
    '{other} holds the jobs, forms and counters of an earlier run, but this service uses {folder}; to go on with the earlier one, give it as --state',
    '{other} に以前のジョブ、フォーム、連番がありますが、このサービスは {folder} を使っています。以前のものを引き継ぐには、--state に指定してください',
  ],
  cannotUseState: ['cannot use the state folder {folder}: {cause}', '状態フォルダー {folder} を使えません: {cause}'],
  waitsForReset: [
    'queue {queue} waits until it is reset (queue reset {queue})',
    'キュー {queue} は、リセット（queue reset {queue}）されるまで待機します',
  ],
  pausedByDamage: ['queue {queue} is paused until it is resumed', 'キュー {queue} は、再開されるまで一時停止します'],
  overHold: [
    'the job has {pages} pages, which is more than {most} (--hold-over); release it to print it',
    'ジョブは {pages} ページあり、{most} ページ（--hold-over）を超えています。印刷するには、印刷を許可してください',
  ],
  emptyJob: ['the job is empty: it has nothing to print', 'ジョブが空で、印刷する内容がありません'],
  renderingStopped: ['rendering was stopped', '変換を中止しました'],
  noRenderer: ['cannot start a renderer: {cause}', '変換プロセスを起動できません: {cause}'],
  stalled: [
    'rendering made no progress for {seconds} s (--job-timeout)',
    '変換が {seconds} 秒間進みませんでした（--job-timeout）',
  ],
  crashed: ['the renderer crashed ({how})', '変換プロセスが異常終了しました（{how}）'],
  tooMuchMemory: [
    'rendering needs more than {most} MB of memory (--job-memory-mb)',
    '変換に {most} MB を超えるメモリーが必要です（--job-memory-mb）',
  ],
});
