// Watched folders, LPD and the raw port.
import { topic } from '../topic';

export const INTAKE = topic({
  cannotStoreJobs: ['cannot store the jobs of {folder}: {cause}', '{folder} のジョブを保存できません: {cause}'],
  cannotReadFolder: ['cannot read the folder {folder}: {cause}', 'フォルダー {folder} を読めません: {cause}'],
  cannotTake: ['cannot take {file}: {cause}', '{file} を取り込めません: {cause}'],
  cannotDelete: ['cannot delete {file}: {cause}', '{file} を削除できません: {cause}'],
  notPlain: ['it is not a plain file', '通常のファイルではありません'],
  notAgain: ['it will not be taken again', 'このファイルを再び取り込むことはありません'],
  maybeAgain: [
    'a file that was taken but not deleted may be taken again',
    '取り込み済みで削除されていないファイルは、再び取り込まれる可能性があります',
  ],
  endsInZeros: [
    'the file ends in {count} bytes of 00, so its writer may not have finished; a longer --settle waits longer',
    'ファイルの末尾に 00 が {count} バイト続いています。書き込みが終わっていない可能性があります。--settle を長くすると、より長く待ちます',
  ],
  tooLarge: [
    'the job is over the limit of {most} bytes (--max-job-bytes)',
    'ジョブが上限の {most} バイトを超えています（--max-job-bytes）',
  ],
  retryToPrint: ['retry it to print what came', '届いた分を印刷するには再試行してください'],
  mayBeIncomplete: ['{problem}, so the job may be incomplete', '{problem}。データが欠けている可能性があります'],
  serviceStopped: [
    'the service stopped while the job was arriving, so it may be incomplete',
    'ジョブの受信中にサービスが停止したため、データが欠けている可能性があります',
  ],
  brokenOff: [
    'the connection was broken off, so the job may be incomplete',
    '接続が途中で切れたため、データが欠けている可能性があります',
  ],
  lpdUnfinished: [
    'the sender did not finish the LPD job, and may send it again',
    '送信元が LPD のジョブを最後まで送りませんでした。もう一度送られてくる可能性があります',
  ],
  lpdSilent: [
    'the sender fell silent without ending the job (--idle-timeout), so it may be incomplete',
    '送信元がジョブを終えないまま応答しなくなったため（--idle-timeout）、データが欠けている可能性があります',
  ],
  cannotListen: [
    'cannot listen on {address} port {port} (--{protocol}): {cause}',
    '{address} のポート {port} で待ち受けできません（--{protocol}）: {cause}',
  ],
  portInUse: ['the port is in use', 'ポートは使用中です'],
  noAddress: ['this machine has no such address', 'このマシンにそのアドレスはありません'],
  lowPort: ['ports below 1024 need a privilege', '1024 未満のポートには特権が必要です'],
  cannotAccept: ['cannot take a connection: {cause}', '接続を受け付けられません: {cause}'],
  mayBeRest: [
    'the job before this one was cut off and set aside, and this one may be only its rest',
    '直前のジョブが途中で切れて保留になっています。このジョブはその続きだけの可能性があります',
  ],
});
