// Notices, lists and tables that several pages use.
import type { ComponentChildren, RenderableProps, VNode } from 'preact';
import type { Assumption, Translated, Warning, WarningCode } from '../answers';
import { useShared } from './context';
import type { Label } from './words';

// These are about the whole job or its output, and have no place in its bytes.
const PLACELESS: WarningCode[] = ['printer', 'pdfa', 'unreadable-field', 'incomplete-job'];
// A job can have hundreds of warnings, which would hide all else.
const WARNINGS_IN_SIGHT = 5;

type NoticeProps = RenderableProps<{ kind: 'plain' | 'fine' | 'warning' | 'error'; title: string }>;

export function Notice({ kind, title, children }: NoticeProps): VNode {
  return (
    <div class={`notice ${kind}`}>
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function Failure({ title, error }: { title: Label; error: unknown }): VNode {
  const { word, reasonOf } = useShared();
  return (
    <Notice kind="error" title={word(title)}>
      <p class="message">{reasonOf(error)}</p>
    </Notice>
  );
}

/** One of an answer's messages. A translation has the English, which the log has too, as its tooltip. */
export function Message({ text, answer }: { text: string; answer: Translated }): VNode {
  const shown = useShared().translate(text, answer);
  return (
    <p class="message" {...(shown === text ? { lang: 'en' } : { lang: 'ja', title: text })}>
      {shown}
    </p>
  );
}

type FoldoutProps = RenderableProps<{ title: string; open?: boolean; onToggle?(): void }>;

export function Foldout({ title, children, open, onToggle }: FoldoutProps): VNode {
  return (
    <details open={open} onToggle={onToggle}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

type WarningsProps = { warnings: Warning[]; assumed?: Assumption[]; answer: Translated };

/** Each warning with what to do about it, and then the commands whose meaning was assumed. */
export function Warnings({ warnings, assumed = [], answer }: WarningsProps): VNode {
  const { word, translate } = useShared();
  const notices = warnings.map(({ code, message, count, offset }) => (
    <Notice kind="warning" title={word(`warning.${code}.title`)}>
      <p>{word(`warning.${code}.advice`)}</p>
      <Message text={message} answer={answer} />
      {!PLACELESS.includes(code) && (
        <p class="hint">{word(count === 1 ? 'once' : 'often', { count, offset: String(offset) })}</p>
      )}
    </Notice>
  ));
  const rest = notices.splice(WARNINGS_IN_SIGHT);
  return (
    <>
      {notices}
      {rest.length > 0 && <Foldout title={word('moreWarnings', { count: rest.length })}>{rest}</Foldout>}
      {assumed.length > 0 && (
        <Foldout title={word('assumed', { count: assumed.length })}>
          {assumed.map(({ command, name, assumes }) => (
            <p class="message">{`${command} (${translate(name, answer)}): ${translate(assumes, answer)}`}</p>
          ))}
        </Foldout>
      )}
    </>
  );
}

export type Fact = [label: string, value: ComponentChildren, tooltip?: string];

/** Those with no value are left out. */
export function Facts({ rows }: { rows: Fact[] }): VNode {
  const row = ([label, value, tooltip]: Fact): VNode | false =>
    value !== undefined &&
    value !== false && (
      <>
        <dt>{label}</dt>
        <dd title={tooltip}>{typeof value === 'number' ? value.toLocaleString() : value}</dd>
      </>
    );
  return <dl>{rows.map(row)}</dl>;
}

export function Timeline({ events }: { events: { time: string; what: ComponentChildren }[] }): VNode {
  const { timeOf } = useShared();
  return (
    <ol class="timeline">
      {events.map(({ time, what }) => (
        <li>
          <time dateTime={time}>{timeOf(time, 'second')}</time>
          <div>{what}</div>
        </li>
      ))}
    </ol>
  );
}

export function Table({ headings, rows }: { headings: string[]; rows: ComponentChildren[][] }): VNode {
  const head = headings.map((heading) => <th>{heading}</th>);
  const body = rows.map((cells) => cells.map((cell) => <td>{cell}</td>)).map((cells) => <tr>{cells}</tr>);
  return (
    <table>
      <thead>
        <tr>{head}</tr>
      </thead>
      <tbody>{body}</tbody>
    </table>
  );
}
