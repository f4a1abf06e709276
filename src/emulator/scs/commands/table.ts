// Every SCS control, as shared by the interpreter, `inspect` and the manual of commands.
import type { CommandRow } from '../../commands/row';
import { DOUBLE_BYTE } from './double-byte';
import { HORIZONTAL } from './horizontal';
import { PAGE } from './page';
import { READING } from './reading';
import { STYLES } from './styles';
import { VERTICAL } from './vertical';

export const SCS_TOPICS: Record<string, CommandRow[]> = {
  'Characters and transparency': READING,
  'Along the line': HORIZONTAL,
  'Down the page': VERTICAL,
  'Pages and the printer': PAGE,
  Styles: STYLES,
  'Double-byte text and grid lines': DOUBLE_BYTE,
};
