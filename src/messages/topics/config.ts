// The config file, the help of a queue's and the service's settings, and what is checked before the service starts.
import { topic } from '../topic';

export const CONFIG = topic({
  folderLabel: ['Watched folder', '監視フォルダー'],
  outLabel: ['PDF folder', 'PDF の保存先'],
  printerLabel: ['Printer', 'プリンター'],
  rawLabel: ['Raw port', 'RAW ポート'],
  sessionLabel: ['Host session', 'ホストセッション'],
  copiesLabel: ['Copies', '部数'],
  duplexLabel: ['Two-sided', '両面'],
  printerLanguageLabel: ['Printer language', 'プリンターの言語'],
  printFormsLabel: ['Print forms on an impact printer', 'ドットプリンターでもフォームを印刷する'],
  trayLabel: ['Tray', '給紙トレイ'],
  traysLabel: ["Trays for the job's numbers", 'ジョブのトレイ番号の割り当て'],
  partTraysLabel: ['Trays for the parts of a set', '複写の各部のトレイ'],
  mailServerLabel: ['Mail server', 'メールサーバー'],
  mailFromLabel: ['Sender', '差出人'],
  mailKeyLabel: ['Field that names the customer', '宛先を決める項目'],
  mailListLabel: ['Address list', '宛先リスト'],
  mailSubjectLabel: ['Subject', '件名'],
  mailBodyLabel: ['File of the text', '本文のファイル'],
  mailApprovalLabel: ['Wait for approval', '承認してから送信する'],
  mailRedirectLabel: ['Send everything to a tester', 'テスト送信先'],
  mailRateLabel: ['Messages a minute', '1 分あたりの送信数'],
  mailCredentialsLabel: ['File of the credentials', '認証情報のファイル'],
  holdOverLabel: ['Hold jobs of more pages than', '許可が必要なページ数'],
  keepStateLabel: ['Keep the printer memory', 'プリンターの記憶を引き継ぐ'],
  settleLabel: ['Wait for a file (s)', '取り込むまでの秒数'],
  lpdLabel: ['LPD port', 'LPD ポート'],
  bindLabel: ['Listen on', '待ち受けるアドレス'],
  allowLabel: ['Allowed senders', '許可する送信元'],

  folderHelp: [
    'the folder to watch; its files become jobs, and leave it',
    '監視するフォルダー。中のファイルはジョブとして取り込まれ、フォルダーからなくなります',
  ],
  outHelp: ['the folder for PDFs', 'PDF を保存するフォルダー'],
  printerHelp: [
    'print on ipp://, ipps://, socket://, lpd://, windows:NAME or lp:QUEUE',
    '印刷先。ipp://、ipps://、socket://、lpd://、windows:NAME、lp:QUEUE のいずれか',
  ],
  rawHelp: ['take raw jobs on this port, usually 9100', 'RAW のジョブを受け付けるポート（通常は 9100）'],
  sessionHelp: [
    "be a host's printer: tn5250://HOST/DEVICE or tn3270://HOST/LU",
    'ホストのプリンターとして接続します。tn5250://HOST/DEVICE または tn3270://HOST/LU',
  ],
  copiesHelp: ['copies to print', '印刷する部数'],
  duplexHelp: [
    'off, long-edge or short-edge, where the job does not say',
    'ジョブに指定がないときの両面印刷。off、long-edge、short-edge のいずれか',
  ],
  printerLanguageHelp: [
    "what the printer is sent; escp and 5577 are for 24-pin impact printers, and original is the job's own bytes",
    'プリンターへ送る形式。24 ピンのドットプリンターには escp か 5577 を選びます。original は受信したデータをそのまま送ります',
  ],
  printFormsHelp: [
    'with escp or 5577, print the forms too; otherwise the stock is taken to be pre-printed',
    'escp と 5577 でフォームも印刷します。指定しなければ、印刷済みの専用紙として文字だけを印刷します',
  ],
  trayHelp: [
    "the printer's tray, such as tray-2, where the job does not say",
    'ジョブに指定がないときの給紙トレイ。tray-2 のような、プリンター側の名前です',
  ],
  traysHelp: [
    "the printer's tray for each number that jobs ask for, as in 1=tray-2,2=manual; auto leaves it to the printer",
    'ジョブが指定する番号ごとの給紙トレイ。1=tray-2,2=manual のように書きます。auto はプリンターに任せます',
  ],
  partTraysHelp: [
    'a tray for each form of --parts, in order, as in tray-1,tray-2',
    '--parts の各フォームの給紙トレイ。tray-1,tray-2 のように順に書きます',
  ],
  mailServerHelp: [
    'mail documents through this server, such as smtp://smtp.office365.com:587',
    '文書をメールで送るサーバー。smtp://smtp.office365.com:587 のように書きます',
  ],
  mailFromHelp: [
    "the mail's sender, as in Billing <billing@example.com>",
    'メールの差出人。経理部 <billing@example.com> のように書きます',
  ],
  mailKeyHelp: [
    'the field that is looked up in the address list, such as a customer code',
    '宛先リストと照合する項目の名前。得意先コードなどです',
  ],
  mailListHelp: [
    'a CSV file with a column named as that field, email, and optionally cc; documents in it are mailed, and not printed',
    'その項目と同じ名前の列、email の列、必要なら cc の列がある CSV ファイル。載っている得意先の文書は、印刷せずにメールで送ります',
  ],
  mailSubjectHelp: [
    'the subject, in which a name in braces stands for that field, or that column of the list',
    '件名。項目か宛先リストの列の名前を波かっこで囲むと、その値が入ります',
  ],
  mailBodyHelp: [
    "a text file with the mail's text, filled in as the subject is",
    '本文を書いたテキストファイル。件名と同じように値を差し込めます',
  ],
  mailApprovalHelp: [
    "a job's mail waits until someone approves it; without this, only doubtful documents wait",
    '承認されるまで、ジョブのメールを送りません。オフにしても、疑わしい文書は承認を待ちます',
  ],
  mailRedirectHelp: [
    'send all mail to this one address, and none to customers',
    'すべてのメールを、得意先の代わりにこのアドレスへ送ります',
  ],
  mailRateHelp: ['the most messages to send in a minute', '1 分間に送るメールの上限'],
  mailCredentialsHelp: [
    'a file of lines such as PAGESPRINT_MAIL_PASSWORD=..., read in place of the environment',
    'PAGESPRINT_MAIL_PASSWORD=... のような行を書いたファイル。環境変数の代わりに読みます',
  ],
  holdOverHelp: [
    'keep a job of more pages from the printer until it is released',
    'このページ数を超えるジョブは、保留を解除するまで印刷しません',
  ],
  keepStateHelp: [
    'start each job with the printer memory that the job before left',
    '前のジョブが残したプリンターの状態で、次のジョブを始めます',
  ],
  settleHelp: [
    'how long a file must stay unchanged before it is taken',
    'ファイルを取り込む前に、変更がないことを確かめる時間',
  ],
  stateHelp: [
    "the service's own folder (default .pagesprint, beside the config file or else in --out)",
    'サービスの状態フォルダー（既定値は、設定ファイルの隣か --out の中の .pagesprint）',
  ],
  lpdHelp: ['take LPD jobs on this port, usually 515', 'LPD のジョブを受け付けるポート（通常は 515）'],
  webHelp: ['serve the console and /health on this port', 'コンソールと /health を公開するポート'],
  bindHelp: ['the address to listen on', '待ち受けるアドレス'],
  webBindHelp: ["the console's address, if it differs from --bind", 'コンソールのアドレス（--bind と異なる場合）'],
  webHostHelp: [
    'other names that the console answers to, such as that of a proxy',
    'コンソールが受け付ける別のホスト名（プロキシの名前など）',
  ],
  webCertHelp: ['serve HTTPS with this certificate (PEM)', 'この証明書（PEM）で HTTPS を使います'],
  webKeyHelp: ["the certificate's private key (PEM)", '証明書の秘密鍵（PEM）'],
  tokenHelp: [
    'a password that opens the console as an administrator; PAGESPRINT_TOKEN also gives it',
    'コンソールを管理者として使えるパスワード。PAGESPRINT_TOKEN でも指定できます',
  ],
  allowHelp: [
    'the senders that may use LPD and raw ports, needed off loopback',
    'LPD と RAW のポートを使える送信元。ループバック以外では必須です',
  ],
  retentionDaysHelp: [
    'forget finished jobs and their original bytes after this time (default never)',
    '終了したジョブと元のデータを、この日数の後に削除します（既定では削除しません）',
  ],
  maxJobBytesHelp: ['limit: bytes of a job', '上限: 1 ジョブのバイト数'],
  maxConnectionsHelp: ['limit: connections at once on each port', '上限: ポートごとの同時接続数'],
  idleTimeoutHelp: [
    'limit: silence on a connection, which ends a raw job',
    '上限: 接続が無通信でいられる時間。RAW のジョブはこの時間で終了します',
  ],
  firstFileTimeoutHelp: [
    "limit: an LPD sender's silence before its first file",
    '上限: LPD の送信元が、最初のファイルの前に無通信でいられる時間',
  ],
  jobTimeoutHelp: ['limit: time that rendering may go without progress', '上限: 変換が進まないまま待つ時間'],
  jobMemoryMbHelp: ['limit: memory for rendering a job, in MB', '上限: 1 ジョブの変換に使うメモリー（MB）'],
  printerTimeoutHelp: [
    'limit: time that a printer or mail server may stay silent',
    '上限: プリンターやメールサーバーの応答を待つ時間',
  ],
  noMailApproval: [
    'send mail unattended; doubtful documents still wait for approval',
    '承認なしでメールを送ります。疑わしい文書は承認を待ちます',
  ],
  noKeepState: [
    'start each job with a reset printer, not as the job before left it',
    '前のジョブが残した状態を引き継がず、プリンターを初期化してから各ジョブを始めます',
  ],
  forService: [
    'take queues and settings from a config file; flags override them',
    '設定ファイルからキューと設定を読み込みます。フラグの指定が優先されます',
  ],
  forJob: [
    'take the settings from a config file; flags override them',
    '設定ファイルから設定を読み込みます。フラグの指定が優先されます',
  ],
  ofQueue: ["with --config, take this queue's settings", '--config の中の、このキューの設定を使います'],

  queueNeedsConfig: ['--queue needs --config', '--queue には --config が必要です'],
  noQueue: ['{file} has no queue named {queue}', '{file} に {queue} というキューはありません'],
  theFile: ['the file', 'ファイル全体'],
  noConfigFile: [
    'the service was started without a config file (--config)',
    'サービスは設定ファイル（--config）なしで起動されています',
  ],
  stateFixed: [
    'the state folder cannot change while the service runs on {folder}',
    '{folder} でサービスが動いている間は、状態フォルダーを変更できません',
  ],
  notObject: ['{name} must be an object in {braces}', '{name} は {braces} で囲んだオブジェクトにしてください'],
  control: ['{name} holds a control character', '{name} に制御文字が含まれています'],
  topLevel: ['{name} belongs at the top level, not in a queue', '{name} はキューの中ではなく、最上位に書いてください'],
  unknownKey: ['{name} is not a known key', '{name} というキーはありません'],
  twice: ['{name} is given twice', '{name} が 2 回指定されています'],
  newerVersion: [
    'version {version} needs a newer pagesprint; this one reads version {known}',
    'バージョン {version} を読むには、新しい pagesprint が必要です。この pagesprint が読めるのはバージョン {known} です',
  ],
  queueName: [
    "{name}: a queue's name must be 1 to 40 letters, digits, _, - or .",
    '{name}: キューの名前は、文字、数字、_ - . の 1～40 文字にしてください',
  ],
  queueCase: [
    '{name} differs from queues.{other} only in case',
    '{name} と queues.{other} は、大文字と小文字の違いしかありません',
  ],
  notFolder: ['{path} is not a folder', '{path} はフォルダーではありません'],
  sharedFolder: [
    'the watched folder {folder} cannot also be {use}',
    '監視フォルダー {folder} は、{use}と同じにはできません',
  ],
  outputFolder: ['the output folder', '出力フォルダー'],
  library: ['the overlay library', 'フォームのライブラリー'],
  stateFolder: ['the state folder', '状態フォルダー'],
  folderOf: ['the folder of --{flag}', '--{flag} のフォルダー'],
  watchedBy: ['watched by queue {queue}', 'キュー {queue} の監視フォルダー'],
  noInput: [
    'give a folder to watch, or --lpd or --raw, or --session',
    '監視フォルダーか、--lpd、--raw、--session のいずれかを指定してください',
  ],
  needsAllow: [
    'listening on {address} needs a list of senders (--allow); 0.0.0.0/0 allows all',
    '{address} で待ち受けるには、送信元のリスト（--allow）が必要です。0.0.0.0/0 はすべてを許可します',
  ],
  needsSignIn: [
    'to listen on {address}, the console needs a user (pagesprint user add) or a token (--token or PAGESPRINT_TOKEN)',
    'コンソールを {address} で公開するには、ユーザー（pagesprint user add）かトークン（--token または PAGESPRINT_TOKEN）が必要です',
  ],
  certAndKey: ['--web-cert and --web-key go together', '--web-cert と --web-key は両方を指定してください'],
  noOutput: [
    'queue {queue} has no output: give --out or --printer',
    'キュー {queue} に出力先がありません。--out か --printer を指定してください',
  ],
  missingFile: ['queue {queue} names {file}, which is not there', 'キュー {queue} に指定された {file} がありません'],
  cannotUseFolder: ['cannot use the folder {folder}: {cause}', 'フォルダー {folder} を使えません: {cause}'],
  queueExists: ['there is already a queue named {name}', '{name} というキューはすでにあります'],
  nameWasUsed: [
    'a queue named {to} was removed, and its history is still kept under that name',
    '{to} は削除したキューの名前で、その履歴が残っています。別の名前にしてください',
  ],
  queueHasJobs: [
    'queue {queue} still has waiting, failed or held jobs; move, cancel or dismiss them first',
    'キュー {queue} には待機中、失敗、保留のジョブがあります。先に移動するか、取り消すか、確認済みにしてください',
  ],
  queueBusy: [
    'queue {queue} is printing or storing a job; rename it when that is done',
    'キュー {queue} は印刷中か保存中です。終わってから名前を変更してください',
  ],
  lastQueue: ['the service needs at least one queue', 'キューは 1 つ以上必要です'],
  readOnly: [
    'queue {queue} is set by flags, and cannot be changed here',
    'キュー {queue} は起動時のコマンドで設定されているため、ここでは変更できません',
  ],
  setByFlag: [
    '{name} is set by a flag, and cannot be changed here',
    '{name}は起動時のコマンドで設定されているため、ここでは変更できません',
  ],
  setForAll: [
    '{name} is set for all queues at the top of the config file, so it cannot be blank',
    '{name}は設定ファイルで全キュー共通に指定されているため、空欄にはできません',
  ],
  changesOther: [
    'this would also change queue {queue}, which is set by flags or at the top of the config file',
    'この変更は、起動時のコマンドか全キュー共通の指定で設定されたキュー {queue} にも影響するため、行えません',
  ],
  retype: ['type the password again, in place of ***', '*** の部分にパスワードを入力し直してください'],
  changedMeanwhile: [
    'someone else has changed the settings meanwhile; look at them, and make your change again',
    'ほかの人が先に設定を変更しました。現在の設定を確認してから、もう一度変更してください',
  ],
  changedOnDisk: [
    'someone has edited the config file; have it read again, and then make your change',
    '設定ファイルが直接編集されています。「設定ファイルを読み直す」の後で、もう一度変更してください',
  ],
  sameSession: [
    'queues {first} and {second} have the same session, {address}',
    'キュー {first} と {second} に同じセッション {address} が指定されています',
  ],
});
