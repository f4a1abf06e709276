// The state folder and its database.
import { topic } from '../topic';

export const STORE = topic({
  folderGone: [
    'the folder {folder} is not there; connect its share, or put it back',
    'フォルダー {folder} が見つかりません。共有フォルダーの接続を確認するか、フォルダーを元に戻してください',
  ],
  noSqlite: [
    'SQLite is missing: use Node 22.16 or later, or install with the optional package libsql, which on Windows needs the Visual C++ runtime ({cause})',
    'SQLite がありません。Node 22.16 以降を使うか、オプションのパッケージ libsql を含めてインストールしてください。Windows では libsql に Visual C++ ランタイムが必要です（{cause}）',
  ],
  locked: [
    'another pagesprint (process {pid}) is already running on {folder}',
    '{folder} では別の pagesprint（プロセス {pid}）がすでに動いています',
  ],
  laterVersion: [
    '{file} has version {version}, which needs a newer pagesprint',
    '{file} はバージョン {version} で、より新しい pagesprint が必要です',
  ],
  damaged: ['{file} is damaged', '{file} が壊れています'],
  itIsDamaged: ['it is damaged', '壊れています'],
  memoryUnreadable: [
    'cannot read the printer memory in {file}: {cause}',
    '{file} のプリンターの記憶内容を読めません: {cause}',
  ],
  versionFileRebuilt: ['{file} is damaged; it was written again', '{file} が壊れていたため、作り直しました'],
  bytesAreIn: ["the job's bytes are in {file}", 'ジョブのデータは {file} にあります'],
  mayBeDelivered: [
    'this job may have been delivered, so look for it before you retry it',
    'このジョブは出力済みの可能性があります。再試行の前に確認してください',
  ],
  rowsInDoubt: [
    'the index may lack rows that were waiting',
    '追記を待っていた行は、索引に入っていない可能性があります',
  ],
  takenInDoubt: [
    'a file that was taken but not deleted may be taken again',
    '取り込み後に削除できなかったファイルは、もう一度取り込まれることがあります',
  ],
  recoveredAtStart: ['it is recovered when the service next starts', '次にサービスを起動したときに復旧します'],
  recovered: [
    'it was recovered from its recent copy, and what was left of it is in {folder}; jobs set aside to be checked: {count}',
    '直近のコピーから復旧しました。壊れたファイルは {folder} にあります。確認が必要なジョブは {count} 件です',
  ],
  recoveredWithoutCopy: [
    "it had no usable copy, so only the jobs' bytes were recovered, and what was left of it is in {folder}; jobs set aside to be checked: {count}",
    '使えるコピーがないため、ジョブのデータだけを復旧しました。壊れたファイルは {folder} にあります。確認が必要なジョブは {count} 件です',
  ],
  backupFailed: ['no backup was made in {folder}: {cause}', '{folder} にバックアップできませんでした: {cause}'],
  backupNotEmpty: [
    '{folder} is not empty; a backup needs a new or empty folder',
    '{folder} は空ではありません。バックアップには新しいフォルダーか空のフォルダーを指定してください',
  ],
});
