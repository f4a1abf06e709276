// Finding documents by their fields. The index of fields is cut into blocks of documents, and the newest block is read
// first. So a wide range stops after a block or two, and a narrow one costs one step in each block.
import { type Condition, type DocumentQuery, figureOf, keyOf, textKey } from '../model/document';
import type { Database, Value } from './sqlite';
import { BLOCK_BITS } from './tables';

/** The conditions on one field, as SQL. */
interface Filter {
  sql: string;
  values: Value[];
  /** How many documents it gave in the latest block. */
  count: number;
}

const BLOCK_SIZE = 1 << BLOCK_BITS;

const MATCHES = `SELECT json_group_array(document) FROM fields INDEXED BY fields_to_filter
  WHERE document >> ${BLOCK_BITS} = ? AND name = ?`;
const LISTED = `SELECT json_group_array(documents.id) FROM json_each(?) CROSS JOIN documents ON documents.id = value
  WHERE status = ? AND file != ''`;
const QUEUES = '(SELECT value FROM json_each(?))';
const OF_QUEUES = `(SELECT queue FROM jobs WHERE id = job) IN ${QUEUES}`;
/** Looking through a million documents for a few is slow, so this many are listed first. */
const FEW = 20_000;
const ALL_VOID = "SELECT id FROM documents WHERE status = 'void'";
const ALL_OF_QUEUES = `SELECT documents.id FROM jobs INDEXED BY jobs_to_filter CROSS JOIN documents ON job = jobs.id
  WHERE queue IN ${QUEUES}`;

function testOf({ operator, value }: Condition): [sql: string, ...values: Value[]] {
  // SQLite sorts every number before any text.
  if (operator === 'unreadable') return ["key > ''"];
  // The key of 00123 has lost its zeros. Other text needs only the index, which is faster.
  if (operator === '~')
    return [/^[-\d.]+$/.test(textKey(value)) ? "instr(iif(key < '', value, key), ?)" : 'instr(key, ?)', textKey(value)];
  const figure = figureOf(value) ?? value;
  // The + keeps SQLite from taking that test for the end of the range.
  if (operator !== '=') return [`key ${operator} ? AND +key < ''`, Number(figure)];
  // The codes 00123 and 123 have one key, but differ. The sums 1000 and 1000.00 do not.
  const sameDigits = `(key >= '' OR length(replace(replace(value, ' ', ''), char(0x3000), '')) = ? OR value LIKE '%.%')`;
  return [`key IN (?, ?) AND ${sameDigits}`, keyOf(value), keyOf(figure), figure.length];
}

function filtersOf(where: Condition[]): Filter[] {
  return [...new Set(where.map(({ field }) => field))].map((field) => {
    const tests = where.filter((condition) => condition.field === field).map(testOf);
    const sql = [MATCHES, ...tests.map(([test]) => test)].join(' AND ');
    return { sql, values: [field, ...tests.flatMap(([, ...values]) => values)], count: 0 };
  });
}

/** Newest first. It applies all of a query but `search` and `limit`. With `among`, it gives only those documents. */
export function* findDocumentIds(database: Database, query: DocumentQuery, among?: number[]): Generator<number> {
  const { where = [], queues, isVoid, before = Infinity } = query;
  const list = (sql: string, ...values: Value[]): number[] =>
    JSON.parse(database.value<string>(sql, ...values) as string) as number[];
  const filters = filtersOf(where);

  function ifFew(sql: string, ...values: Value[]): number[] | undefined {
    const ids = list(`SELECT json_group_array(id) FROM (${sql} LIMIT ${FEW})`, ...values);
    return ids.length < FEW ? ids : undefined;
  }

  const candidates = among ?? (isVoid ? ifFew(ALL_VOID) : queues && ifFew(ALL_OF_QUEUES, JSON.stringify(queues)));
  const byBlock = new Map<number, number[]>();
  for (const id of candidates ?? []) {
    if (!byBlock.get(id >> BLOCK_BITS)?.push(id)) byBlock.set(id >> BLOCK_BITS, [id]);
  }

  function matchesIn(block: number): number[] {
    let ids = candidates && (byBlock.get(block) ?? []);
    for (const filter of filters.sort((a, b) => a.count - b.count)) {
      if (ids?.length === 0) break;
      const found = list(filter.sql, block, ...filter.values);
      filter.count = found.length;
      const earlier = ids && new Set(ids);
      ids = earlier ? found.filter((id) => earlier.has(id)) : found;
    }
    return ids ?? Array.from({ length: BLOCK_SIZE }, (_, at) => block * BLOCK_SIZE + at);
  }

  const [first, last] = ['min', 'max'].map((end) => database.value(`SELECT ${end}(id) FROM documents`) ?? 0);
  const [sql, ...values] = queues ? [`${LISTED} AND ${OF_QUEUES}`, JSON.stringify(queues)] : [LISTED];
  for (let block = Math.min(last, before) >> BLOCK_BITS; block >= first >> BLOCK_BITS; block--) {
    const ids = matchesIn(block).filter((id) => id < before);
    if (ids.length === 0) continue;
    yield* list(sql, JSON.stringify(ids), isVoid ? 'void' : 'in-force', ...values).sort((a, b) => b - a);
  }
}
