// Notices, lists and tables that several pages use.
import { type ComponentChildren, createContext, type RenderableProps, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Advice, Assumption, Translated, Warning, WarningCode } from '../answers';
import { Refusal } from './api';
import { useShared } from './context';
import type { Label } from './words';

// These are about the whole job or its output, and have no place in its bytes.
const PLACELESS: WarningCode[] = ['printer', 'pdfa', 'unreadable-field', 'incomplete-job', 'documents', 'mail'];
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
      {error instanceof Refusal && <AdviceButtons text={error.message} answer={error.answer} />}
    </Notice>
  );
}

/** Where this is given, the settings that a message proposes become buttons. */
export const AdviceContext = createContext<((settings: Record<string, string | true>) => void) | undefined>(undefined);

function AdviceButtons({ text, answer }: { text: string; answer: Translated }): VNode | null {
  const { word, language, choiceLabel } = useShared();
  const follow = useContext(AdviceContext);
  if (!follow || !answer.advice || !Object.hasOwn(answer.advice, text)) return null;
  function button(advice: Advice): VNode {
    const parts = advice.map(({ label, value }) => label[language] + (value === true ? '' : `: ${choiceLabel(value)}`));
    const settings = Object.fromEntries(advice.map(({ name, value }) => [name, value]));
    return <button onClick={() => follow?.(settings)}>{word('try.advice', { settings: parts.join(', ') })}</button>;
  }
  return <div class="actions advice">{answer.advice[text].map(button)}</div>;
}

/** One of an answer's messages. A translation has the English, which the log has too, as its tooltip. */
export function Message({ text, answer }: { text: string; answer: Translated }): VNode {
  const shown = useShared().translate(text, answer);
  return (
    <>
      <p class="message" {...(shown === text ? { lang: 'en' } : { lang: 'ja', title: text })}>
        {shown}
      </p>
      <AdviceButtons text={text} answer={answer} />
    </>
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
  const { word, translate, language } = useShared();
  function describe({ command, name, level, assumes }: Assumption): string {
    // Our own names of commands are English. A reading has a flag in place of a command.
    const hasName = language === 'en' || level === 'Site' || translate(name, answer) !== name;
    const subject = hasName
      ? `${command} (${translate(name, answer)}): `
      : /^--|[a-z]{3}/.test(command)
        ? ''
        : `${command}: `;
    return subject + translate(assumes, answer);
  }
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
          {assumed.map((each) => (
            <p class="message">{describe(each)}</p>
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

export function Table({ headings, rows }: { headings: ComponentChildren[]; rows: ComponentChildren[][] }): VNode {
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
