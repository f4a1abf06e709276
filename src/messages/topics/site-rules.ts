// Mistakes in the file of --commands.
import { topic } from '../topic';

export const SITE_RULES = topic({
  inOutput: ['in what a rule of --commands gives, {message}', '--commands の規則で置き換えた結果について: {message}'],
  readsAs: ["the site's rule reads it as {as}", '--commands の規則により {as} として読みました'],
  drops: ["the site's rule drops it", '--commands の規則により無視しました'],
  tooLong: ['the rule "{name}" makes a command too long', '規則「{name}」で命令が長くなりすぎます'],
  rule: ['rule {number}', '規則 {number}'],
  namedRule: ['rule {number} ({name})', '規則 {number}（{name}）'],
  onlyInEsx: [
    '{word} belongs only to an ESX command, as in ESX 01 [68 00]',
    '{word} は、ESX 01 [68 00] のように ESX 命令の中でだけ使えます',
  ],
  notByte: [
    '{word} is not a byte of two hex digits, a {one} or a {rest}',
    '{word} は 16 進 2 桁のバイトでも、{one} や {rest} でもありません',
  ],
  esxCode: ['ESX must be followed by a code of two hex digits', 'ESX のあとには 16 進 2 桁のコードが必要です'],
  esxBrackets: [
    'ESX {code} needs its parameters in brackets; write [] for none',
    'ESX {code} のパラメーターは [ ] で囲んでください。ない場合は [] と書きます',
  ],
  unclosed: ['the [ after ESX {code} has no ]', 'ESX {code} のあとの [ に対応する ] がありません'],
  strangeKey: ['{key} is not one of {known}', '{key} は使えません。使えるのは {known} です'],
  dropHint: ['write "" to drop the command', '命令を無視するには "" と書きます'],
  notObject: [
    'it must be an object with "name", "match" and "as"',
    '"name"、"match"、"as" を持つオブジェクトにしてください',
  ],
  emptyName: ['"name" is empty', '"name" が空です'],
  fileShape: ['the file must hold {shape}', 'ファイルは {shape} の形にしてください'],
  laterVersion: [
    'version {version} needs a newer pagesprint',
    'バージョン {version} には、より新しい pagesprint が必要です',
  ],
  version: ['"version" must be 1', '"version" は 1 にしてください'],
  commands: ['"commands" must be a list of rules', '"commands" は規則のリストにしてください'],
  writeEsx: [
    'write 1B 7E as ESX, with its parameters in brackets and no count',
    '1B 7E は ESX と書き、長さは付けずにパラメーターを [ ] で囲んでください',
  ],
  escCode: ['ESC must be followed by the code of a command', 'ESC のあとには命令のコードが必要です'],
  escPercentCode: ['ESC 25 must be followed by the code of a command', 'ESC 25 のあとには命令のコードが必要です'],
  oneCommand: ['it must be one ESX or ESC command', 'ESX 命令か ESC 命令を 1 つだけ書いてください'],
  manyParameters: ['it has more than {most} parameters', 'パラメーターが {most} 個を超えています'],
  restLast: [
    'a {rest} takes all that remains, so it must come last',
    '{rest} は残りすべてに一致するため、最後に置いてください',
  ],
  unknownLength: [
    'the length of {command} is not known, so write a {one} for each of its bytes',
    '{command} の長さは不明なため、バイトごとに {one} を書いてください',
  ],
  usedTwice: ['{name} is used twice', '{name} が 2 回使われています'],
  notInMatch: ['{name} is not in "match"', '{name} が "match" にありません'],
  keyMissing: ['"{key}" is missing', '"{key}" がありません'],
  keyNotText: ['"{key}" must be text in quotes', '"{key}" は引用符で囲んだ文字列にしてください'],
});
