// What a trial gave: its report, its pages, and the fields and documents.
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Area, FieldValue, Place, SettingInfo, Trial } from '../../answers';
import { api, request, type Sent } from '../api';
import { useShared } from '../context';
import { Button } from '../controls';
import { saveFile } from '../download';
import { type Fact, Facts, Notice, Table, Warnings } from '../report';
import { PageLink, type Point, type TurnTo, usePageView, Viewer } from '../viewer';

// Anything narrower was a click.
const LEAST_WIDTH_MM = 1.5;

/** A trial, and the request that gave it. */
export type Result = Trial & { sent: Sent<'POST /queues/:queue/trial/pdf'> };

export function Report({ result }: { result: Result }): VNode {
  const { word, choiceLabel } = useShared();
  const { pages, bytes, format, encoding, warnings, assumed } = result.report;
  const download = async (): Promise<void> =>
    saveFile(await request('POST /queues/:queue/trial/pdf', result.sent), result.pdfName);
  const rows: Fact[] = [
    [word('pages'), pages],
    [word('bytes'), bytes],
    [word('try.format'), format && choiceLabel(format)],
    [word('try.encoding'), encoding && choiceLabel(encoding)],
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
