/** Shift_JIS as Windows writes it, or EUC-JP. The library is large, and most runs never need it. */
export function decodeLegacyText(bytes: Buffer, encoding: 'cp932' | 'euc-jp'): string {
  return (require('iconv-lite') as typeof import('iconv-lite')).decode(bytes, encoding);
}
