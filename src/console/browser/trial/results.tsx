// What a trial gave: its report, its pages, the fields and documents, and the config text for them.
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Area, FieldValue, Place, SettingInfo, Trial } from '../../answers';
import { api, request, type Sent } from '../api';
import { useShared } from '../context';
import { Button, Labelled } from '../controls';

import { type Fact, Facts, Notice, Table, Warnings } from '../report';
import { PageLink, type Point, type TurnTo, usePageView, Viewer } from '../viewer';

// Anything narrower was a click.
const LEAST_WIDTH_MM = 1.5;

/** A trial, and the request that gave it. */
export type Result = Trial & { sent: Sent<'POST /queues/:queue/trial/pdf'> };

export function Report({ result }: { result: Result }): VNode {
  const { word } = useShared();
  const { pages, bytes, format, encoding, warnings, assumed } = result.report;
  async function download(): Promise<void> {
    const href = URL.createObjectURL(await (await request('POST /queues/:queue/trial/pdf', result.sent)).blob());
    Object.assign(document.createElement('a'), { href, download: result.pdfName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  const rows: Fact[] = [
    [word('pages'), pages],
    [word('bytes'), bytes],
    [word('try.format'), format],
    [word('try.encoding'), encoding],
  ];
  return (
    <>
      {result.view && (
        <div class="actions">
          <Button label="jobs.pdf" onPress={download} />
        </div>
      )}
      <Facts rows={rows} />
      {pages > 0 && warnings.length === 0 && <Notice kind="fine" title={word('try.fine')} />}
      <Warnings warnings={warnings} assumed={assumed} answer={result} />
    </>
  );
}

interface PagesProps {
  result?: Result;
  isBusy: boolean;
  page: number;
  turnTo: TurnTo;
  /** The operator has dragged over this text. */
  onPick(place: Place): void;
}

export function Pages({ result, isBusy, page: wanted, turnTo, onPick }: PagesProps): VNode {
  const { word, showError } = useShared();
  const count = result?.report.pages ?? 0;
  const page = wanted <= count ? wanted : 1;
  const shown = usePageView({ when: true, inputs: [result, page] }, async () => {
    if (!result || page === result.page) return result?.view;
    return api('POST /queues/:queue/trial/pages/:page', { ...result.sent, page });
  });

  const [area, setArea] = useState<Area>();
  function drag(from: Point, to: Point): void {
    const [x, y] = [Math.max(0, Math.min(from.x, to.x)), Math.max(0, Math.min(from.y, to.y))];
    setArea({ x, y, width: Math.max(from.x, to.x) - x, height: Math.max(from.y, to.y) - y });
  }
  function pick(isCancelled: boolean): void {
    setArea(undefined);
    if (isCancelled || !result || !area || area.width < LEAST_WIDTH_MM) return;
    const query = { ...result.sent.query, ...area };
    api('POST /queues/:queue/trial/pages/:page/place', { ...result.sent, page, query }).then(onPick, showError);
  }

  const instead = result ? word('noPages') : '';
  return (
    <Viewer
      {...shown}
      isBusy={isBusy || shown.isBusy}
      instead={result?.view ? undefined : instead}
      paging={{ count, page, turnTo }}
      outline={area}
      onDrag={drag}
      onDragEnd={pick}
    />
  );
}

type TablesProps = { settings: SettingInfo[]; result: Result; turnTo: TurnTo };

export function Tables({ settings, result, turnTo }: TablesProps): VNode | null {
  const { word, settingLabel } = useShared();
  const { fieldNames, pageValues, changed, report } = result;
  const { documents, total } = result.documentList;
  if (fieldNames.length === 0 && total <= 1 && !('fileName' in changed)) return null;

  const cell = ({ value, problem }: FieldValue): VNode =>
    problem ? (
      <strong class="caution" title={word('warning.unreadable-field.title')}>
        ⚠ {value}
      </strong>
    ) : (
      <bdi>{value || '—'}</bdi>
    );
  const valueRows = pageValues.map(({ page, values }) => [
    <PageLink first={page} turnTo={turnTo} />,
    ...values.map(cell),
  ]);
  const documentRows = documents.map(({ firstPage, pages, file }) => [
    <PageLink first={firstPage} count={pages} turnTo={turnTo} />,
    <bdi>{file}</bdi>,
  ]);
  const listing = (title: string, headings: string[], rows: ComponentChildren[][], total: number): VNode => (
    <section>
      <h3>{title}</h3>
      <div class="scroll">
        <Table headings={[word('page'), ...headings]} rows={rows} />
        {rows.length < total && <p class="hint">{word('try.onlyFirst', { count: rows.length })}</p>}
      </div>
    </section>
  );
  return (
    <div class="tables">
      {fieldNames.length > 0 && listing(word('try.values'), fieldNames, valueRows, report.pages)}
      {listing(word('try.documents', { count: total }), [settingLabel(settings, 'fileName')], documentRows, total)}
    </div>
  );
}

/** The lines to put among a queue's keys in the config file. */
export function ConfigText({ changed = {} }: { changed?: Trial['changed'] }): VNode {
  const { word, toast } = useShared();
  const field = useRef<HTMLTextAreaElement>(null);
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
    <section id="trial-config" class="part" hidden={!text}>
      <Labelled label="try.config">
        <textarea id="config-text" ref={field} rows={3} readOnly value={text} />
      </Labelled>
      <Button label="try.copy" class="primary" onPress={copy} />
    </section>
  );
}
