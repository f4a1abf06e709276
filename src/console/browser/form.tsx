// Forms whose refusals are shown beside the field that caused them.
import { createContext, type RenderableProps, type VNode } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Described } from '../answers';
import { Refusal } from './api';
import { useShared } from './context';
import { Checkbox, type Choice, Input, Select } from './controls';
import { Failure } from './report';
import type { Label } from './words';

export const ErrorContext = createContext<unknown>(undefined);

export const fieldOf = (error: unknown): string | undefined =>
  error instanceof Refusal ? error.answer.field : undefined;

/** Holds the control for one value, and under it any refusal of that value. */
export function Checked({ field, children }: RenderableProps<{ field: string }>): VNode {
  const { reasonOf } = useShared();
  const error = useContext(ErrorContext);
  const isRefused = fieldOf(error) === field;
  return (
    <div class={isRefused ? 'part refused' : 'part'} data-field={field}>
      {children}
      {isRefused && (
        <p class="message" role="alert">
          {reasonOf(error)}
        </p>
      )}
    </div>
  );
}

export type Typed = string | boolean;

/** The control for a setting, as the service describes it. */
export function Control(props: {
  setting: Described;
  typed?: Typed;
  disabled?: boolean;
  onValue(value: Typed): void;
}): VNode {
  const { choiceLabel } = useShared();
  const { setting, typed = setting.value, ...rest } = props;
  const { control, choices = [] } = setting;
  const text = [typed].flat().join(control === 'lines' ? '\n' : ', ');
  if (control === 'switch') return <Checkbox {...rest} checked={typed === true} />;
  if (control === 'choice') {
    return <Select {...rest} choices={choices.map((choice): Choice => [choice, choiceLabel(choice)])} value={text} />;
  }
  if (control === 'lines') {
    return (
      <textarea rows={2} spellcheck={false} value={text} onInput={(event) => rest.onValue(event.currentTarget.value)} />
    );
  }
  // A paper may be one of these words, which are shown in the reader's language.
  const words = ['auto', 'off'];
  const onValue = (value: string): void => rest.onValue(words.find((word) => choiceLabel(word) === value) ?? value);
  return <Input {...rest} value={words.includes(text) ? choiceLabel(text) : text} onValue={onValue} />;
}

interface FormProps {
  class?: string;
  submit: Label;
  disabled?: boolean;
  onSubmit(): Promise<unknown>;
  onClose?(): void;
}

export function Form({ submit, disabled, onSubmit, onClose, children, ...rest }: RenderableProps<FormProps>): VNode {
  const { word } = useShared();
  const form = useRef<HTMLFormElement>(null);
  const [{ error, isBusy }, setState] = useState<{ error?: unknown; isBusy?: boolean }>({});
  const place = form.current?.querySelector(`[data-field="${CSS.escape(fieldOf(error) ?? '')}"]`);
  useLayoutEffect(() => {
    place?.closest('details')?.toggleAttribute('open', true);
    place?.querySelector<HTMLElement>('input, select')?.focus();
  }, [error]);

  function send(event: Event): void {
    event.preventDefault();
    if (isBusy) return;
    setState({ isBusy: true });
    onSubmit().then(
      () => setState({}),
      (error: unknown) => setState({ error }),
    );
  }

  return (
    <form {...rest} ref={form} onSubmit={send}>
      <ErrorContext.Provider value={error}>{children}</ErrorContext.Provider>
      <div class="part" role="alert">
        {error !== undefined && !place && <Failure title="refused" error={error} />}
      </div>
      <div class="actions">
        <button class="primary" disabled={disabled} aria-disabled={isBusy || undefined}>
          {word(submit)}
        </button>
        {onClose && (
          <button type="button" onClick={onClose}>
            {word('close')}
          </button>
        )}
      </div>
    </form>
  );
}

type DialogProps = RenderableProps<Pick<FormProps, 'submit' | 'onSubmit'> & { title: string; onClose(): void }>;

/** It opens when it is mounted, and stays open until the service has taken the form. */
export function FormDialog({ title, submit, onSubmit, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  return (
    <dialog class="card" ref={dialog} aria-label={title} onClose={onClose}>
      <Form class="panel" submit={submit} onSubmit={() => onSubmit().then(close)} onClose={close}>
        <h2>{title}</h2>
        {children}
      </Form>
    </dialog>
  );
}
