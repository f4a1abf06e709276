// The end of a trial: its changes go to the queue, or as text to someone who can put them there.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { SetUp, Trial } from '../../answers';
import { useShared } from '../context';
import { Button, Labelled } from '../controls';

interface Props {
  /** Absent for someone who may not change the queue. */
  setUp?: SetUp;
  hasChanges: boolean;
  changed?: Trial['changed'];
  onApply(): Promise<void>;
}

export function Apply({ setUp, hasChanges, changed = {}, onApply }: Props): VNode {
  const { word, toast } = useShared();
  const field = useRef<HTMLTextAreaElement>(null);
  const canApply = setUp?.isReadOnly === false;
  const text = Object.entries(changed)
    .map(([name, value]) => `"${name}": ${JSON.stringify(value)}`)
    .join(',\n');
  async function copy(): Promise<void> {
    field.current?.select();
    // A page that comes over plain HTTP from another machine has no navigator.clipboard.
    if (isSecureContext) await navigator.clipboard.writeText(text);
    else document.execCommand('copy');
    toast(word('try.copied'));
  }
  return (
    <section id="trial-config" class="part" hidden={canApply ? !hasChanges : !text}>
      {canApply && <Button label="try.apply" class="primary" onPress={onApply} />}
      <div class="part" hidden={canApply}>
        <Labelled label={setUp ? 'try.config' : 'try.handOver'}>
          <textarea id="config-text" ref={field} rows={3} readOnly value={text} />
        </Labelled>
        <Button label="try.copy" class="primary" onPress={copy} />
      </div>
    </section>
  );
}
