// Watched folders, LPD and the raw port.
import { topic } from '../topic';

export const INTAKE = topic({
  cannotStoreJobs: ['cannot store the jobs of {folder}: {cause}', '{folder} のジョブを保存できません: {cause}'],
  cannotReadFolder: ['cannot read the folder {folder}: {cause}', 'フォルダー {folder} を読めません: {cause}'],
  cannotTake: ['cannot take {file}: {cause}', '{file} を取り込めません: {cause}'],
  cannotDelete: [
    'cannot delete {file}: {cause}; it will not be taken again',
    '{file} を削除できません: {cause}。このファイルを再び取り込むことはありません',
  ],
  notPlain: ['it is not a plain file', '通常のファイルではありません'],
  endsInZeros: [
    'the file ends in {count} bytes of 00, so its writer may not have finished; a longer --settle waits longer',
    'ファイルの末尾に 00 が {count} バイト続いています。書き込みが終わっていない可能性があります。--settle を長くすると、より長く待ちます',
  ],
  tooLarge: [
    'the job is over the limit of {most} bytes (--max-job-bytes)',
    'ジョブが上限の {most} バイトを超えています（--max-job-bytes）',
  ],
  serviceStopped: [
    'the service stopped while the job was arriving, so it may be incomplete; retry it to print what came',
    'ジョブの受信中にサービスが停止したため、データが欠けている可能性があります。届いた分を印刷するには再試行してください',
  ],
  brokenOff: [
    'the connection was broken off, so the job may be incomplete; retry it to print what came',
    '接続が途中で切れたため、データが欠けている可能性があります。届いた分を印刷するには再試行してください',
  ],
  lpdUnfinished: [
    'the sender did not finish the LPD job, and may send it again; retry it to print what came',
    '送信元が LPD のジョブを最後まで送りませんでした。もう一度送られてくる可能性があります。届いた分を印刷するには再試行してください',
  ],
  lpdSilent: [
    'the sender fell silent without ending the job (--idle-timeout), so it may be incomplete; retry it to print what came',
    '送信元がジョブを終えないまま応答しなくなったため（--idle-timeout）、データが欠けている可能性があります。届いた分を印刷するには再試行してください',
  ],
  cannotListen: [
    'cannot listen on {address} port {port} (--{protocol}): {cause}',
    '{address} のポート {port} で待ち受けできません（--{protocol}）: {cause}',
  ],
  lowPort: ['ports below 1024 need a privilege', '1024 未満のポートには特権が必要です'],
});
