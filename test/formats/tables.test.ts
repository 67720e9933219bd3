import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { writeCsv } from '../../src/formats/tables/write-csv.js';
import { fromRows } from '../../src/linalg/matrix.js';
import { read } from '../support/files.js';

const _ = NaN;
const missing = { missing: true };
const symmetric = { symmetric: true };
const table = [
  [1.5, -2],
  [1234.25, 4],
];

describe('a table', () => {
  it.each([
    ['plain', '1.5,-2\n1234.25,4\n'],
    ['a byte-order mark', '\ufeff1.5,-2\r\n1234.25,4'],
    ['UTF-16', iconv.encode('1.5\t-2\r\n1234.25\t4', 'utf16le', { addBOM: true })],
    ['UTF-16 without its mark', iconv.encode('1.5\t-2\r\n1234.25\t4', 'utf16be')],
    ['old Mac line ends', '1.5,-2\r1234.25,4\r'],
    ['decimal commas', '1,5;-2\n1234,25;4'],
    ['thousands points', '1,5;-2\n1.234,25;4'],
    ['thousands commas', '1.5,-2\n"1,234.25",4'],
    ['no-break spaces and a minus sign', '1,5;−2\n1\u00a0234,25;4'],
    ['quoted decimal commas', '"1,5",-2\n"1234,25",4'],
    ['blanks', '   1.5e0  -2\n 1.23425D3   4 \n'],
    ['blanks under a title', 'Results for May 2024\n1.5 -2\n1234.25 4\n'],
    ['a sep= line', 'sep=|\n1.5|-2\n1234.25|4'],
    ['comments', '# 2 x 2\n% made by hand\n1.5,-2\n1234.25,4'],
    ['empty rows', '\n1.5,-2\n\n,\n1234.25,4\n,\n'],
    ['an empty last column', '1.5,-2,\n1234.25,4,'],
    ['a title', 'Report,\n,\n1.5,-2\n1234.25,4'],
    ['a Markdown fence', '```csv\n1.5,-2\n1234.25,4\n```'],
    ['gzip', gzipSync('1.5,-2\n1234.25,4')],
    ['JSON', '[[1.5,-2],[1234.25,4]]'],
  ])('is read with %s', (_name, content) => {
    const { entries, rows, cols } = read(content);
    expect({ entries, rows, cols }).toEqual({ entries: table });
  });

  it.each([
    ['an empty corner', ',a,b\nx,1.5,-2\ny,1234.25,4'],
    ['a named corner', 'place;a;b\nx;1,5;-2\ny;1234,25;4'],
    ['no corner, as R writes it', '"a" "b"\n"x" 1.5 -2\n"y" 1234.25 4'],
    ['a title and notes', 'Sales, by place\nVersion,2\n\n,a,b\nx,1.5,-2\ny,1234.25,4'],
    ['groups above and units below', 'Group,,\nplace,a,b\n,m,m\nx,1.5,-2\ny,1234.25,4'],
    ['labels last', 'a,b,place\n1.5,-2,x\n1234.25,4,y'],
    ['a margin', ',,,\n,place,a,b\n,x,1.5,-2\n,y,1234.25,4'],
    ['a column of remarks', ',a,b,note\nx,1.5,-2,"two\nlines"\ny,1234.25,4,ok'],
  ])('keeps its labels with %s', (_name, content) => {
    expect(read(content)).toMatchObject({ entries: table, rows: ['x', 'y'], cols: ['a', 'b'] });
  });

  it('takes the header that NumPy writes as a comment, and the numbers that pandas writes as labels', () => {
    expect(read('# a,b\n1.5,-2\n1234.25,4')).toMatchObject({ entries: table, cols: ['a', 'b'] });
    expect(read(',0,1\n0,1.5,-2\n1,1234.25,4', missing)).toMatchObject({ entries: table, rows: ['0', '1'] });
    expect(read('0,1\n1.5,-2\n1234.25,4', { square: true }).entries).toEqual(table);
    expect(read('id,a,b\n7,1.5,-2\n9,1234.25,4')).toMatchObject({ entries: table, rows: ['7', '9'] });
  });

  it('does not take data for a header', () => {
    expect(read('0,1\n0,0', { square: true }).entries.flat()).toEqual([0, 1, 0, 0]);
    expect(read(',1,2\n5,4,3\n2,2,1', missing).entries[0]).toEqual([_, 1, 2]);
    expect(read(',a,b\nx,,\ny,1,2', missing)).toMatchObject({ rows: ['x', 'y'], warnings: [] });
    expect(read('a,b\n,1\n,2', missing).entries.flat()).toEqual([_, 1, _, 2]);
  });

  it('reads a Western code page with a warning, and another only when told', () => {
    const western = read(iconv.encode('Zürich,€\n1,2', 'cp1252'));
    expect(western).toMatchObject({ cols: ['Zürich', '€'], warnings: [expect.stringContaining('windows-1252')] });
    const russian = iconv.encode('Омск,Тверь\n1,2', 'cp1251');
    expect(() => read(russian)).toThrow(/line 1: .*set "encoding"/);
    expect(read(russian, {}, { encoding: 'cp1251' }).cols).toEqual(['Омск', 'Тверь']);
  });

  it('has gaps in many spellings', () => {
    const { entries } = read('1,,NA\nNaN,#N/A,2\n?,-999.0,3', missing, { missing: ['?', '-999'] });
    expect(entries.flat()).toEqual([1, _, _, _, _, 2, _, _, 3]);
    expect(read('1\n\n2', missing, { emptyRows: 'missing' }).entries.flat()).toEqual([1, _, 2]);
  });

  it('takes the quotes that pandas writes for a gap, and truth values for numbers', () => {
    expect(read('y\n1\n""\n2\n""\n', missing).entries.flat()).toEqual([1, _, 2, _]);
    expect(read('a,b\nTRUE,1\nfalse,2').entries.flat()).toEqual([1, 1, 0, 2]);
  });

  it.each([
    ['sex,age\nF,30.5\nF,40', /taken for row labels, though they repeat/],
    [',a,b\nx,1,2\nSource: ECB,,', /line 3 was read as a row of missing entries/],
    ['1,2\n3,\n,', /line 3 is empty, and was left out/],
    ['1,2,\n3,4,', /empty column at the end/],
    ['a,Total\n1,1', /"Total" was read as data/],
  ])('%j is read with a warning', (content, warning) => {
    expect(read(content, missing).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('gives the columns that are asked for, by name or position', () => {
    const content = 'day,u,Y,note\nMon,1,2,fine\nTue,3,4,5 kg';
    expect(read(content, {}, { columns: ['y', 1] })).toMatchObject({ cols: ['Y', 'u'], rows: ['Mon', 'Tue'] });
    expect(read(content, {}, { columns: 'u' }).entries).toEqual([[1], [3]]);
    expect(read(content, {}, { exclude: ['u', 'note'] }).entries).toEqual([[2], [4]]);
  });

  it.each([
    ['1,2\n3,x', {}, {}, /line 2: cell 2 holds "x"/],
    ['a,b\n"two\nlines",2\nz,x', {}, {}, /line 4: column "b" holds "x"/],
    ['about 1,0.5\n3,4', {}, {}, /line 1: cell 1 holds "about 1"/],
    ['a,b\n5%,2\n6%,4', {}, {}, /line 2: column "a" holds "5%"/],
    ['a,b\n2,5 kg\n4,6 kg', {}, {}, /line 2: column "b" holds "5 kg"/],
    ['1,2\n3,inf', {}, {}, /line 2: .*"inf"/],
    ['1,2\n3,1e999', {}, {}, /line 2: .*largest size/],
    ['1,2\n3,', {}, {}, /line 2: cell 2 has no value/],
    ['1,2,3\n4,5\n6,7,8', missing, {}, /line 2: has 2 cells, but line 1 has 3/],
    ['1,"2\n3,4', {}, {}, /line 1: a quotation mark/],
    ['1.234;2\n3;4', {}, {}, /line 1: "1.234" may have a decimal mark or a thousands mark/],
    ['1,234\t2\n3\t4', {}, {}, /line 1: .*set "decimal"/],
    ['1,5;2\n3.5;4', {}, {}, /line 2: .*decimal mark of this file is ","/],
    ['1,5\n2,25', { series: true }, {}, /line 1: "1,5" may be one number or two/],
    ['0,1,2\n.5,.5,.5\n.1,.2,.3', {}, {}, /line 1: may name the columns or be data/],
    ['land,2019,2020,2021\nPeru,3,1,2', {}, {}, /line 1: may name the columns or be data/],
    [',a\nx,1\ny,2\nTotal,3', {}, {}, /line 4: .*"skipLines" to \[4\]/],
    ['1,\n,\n3,4', missing, {}, /line 2: is empty, and may be/],
    ['a,b\n1,2', {}, { columns: ['c'] }, /no column is named "c"; the header has "a", "b"/],
    ['a,b\n7,2,3\n4,5,6', {}, {}, /line 2: has 3 cells, but line 1 has 2/],
    ['a,b\n', {}, {}, /no row of numbers/],
    ['', {}, {}, /is empty/],
    ['PK\x03\x04', {}, {}, /save the sheet as CSV/],
    ['1', {}, { colums: [0] }, /did you mean "columns"/],
  ])('%j is refused with its line and cause', (content, rules, settings, message) => {
    expect(() => read(content, rules, settings)).toThrow(message);
  });

  it('follows the settings that the messages ask for', () => {
    expect(read('1,5\n2,25', { series: true }, { decimal: ',' }).entries).toEqual([[1.5], [2.25]]);
    expect(read('1.234;2', {}, { decimal: ',' }).entries).toEqual([[1234, 2]]);
    expect(read('land,2019,2020,2021\nPeru,3,1,2', {}, { header: true }).cols).toEqual(['2019', '2020', '2021']);
    expect(read(',a\nx,1\nTotal,1', {}, { skipLines: [3] }).entries).toEqual([[1]]);
  });
});

describe('a symmetric table', () => {
  it.each([
    ['the lower triangle', '1,,\n2,3,\n4,5,6'],
    ['the upper triangle', '1,2,4\n,3,5\n,,6'],
    ['short rows', '1\n2,3\n4,5,6'],
    ['short upper rows', '1 2 4\n3 5\n6'],
    ['labels and short rows', ',a,b,c\na,1\nb,2,3\nc,4,5,6'],
    ['row labels alone', 'a,1\nb,2,3\nc,4,5,6'],
    ['numbers for labels', 'ticker,30,10,20\n30,1,2,4\n10,2,3,5\n20,4,5,6'],
    ['its columns in another order', ',c,a,b\na,4,1,2\nb,5,2,3\nc,6,4,5'],
  ])('is read from %s', (_name, content) => {
    expect(read(content, symmetric).entries.flat()).toEqual([1, 2, 4, 2, 3, 5, 4, 5, 6]);
  });

  it('may lack its diagonal where entries may be missing', () => {
    const rules = { ...symmetric, ...missing };
    for (const content of [',a,b,c\na\nb,3\nc,4,5', ',,\n3,,\n4,5,', ',3,4\n,,5\n,,', 'a,b,3\na,c,4\nb,c,5'])
      expect(read(content, rules).entries.flat(), content).toEqual([_, 3, 4, 3, _, 5, 4, 5, _]);
  });
});

describe('a list of entries', () => {
  const ratings = {
    entries: [
      [5, 3],
      [_, 4],
    ],
  };

  it.each([
    'user,item,rating\nann,Alien,5\nann,"Up, Up",3\nbob,"Up, Up",4',
    'ann;Alien;5,0\nann;Up, Up;3\nbob;Up, Up;4\nbob;Alien;NA',
    'rating,when,item,user\n5,1,Alien,ann\n3,2,"Up, Up",ann\n4,3,"Up, Up",bob',
    'who,what,stars,when\nann,Alien,5,1\nann,"Up, Up",3,2\nbob,"Up, Up",4,3',
  ])('with text ids is recognised', (content) => {
    expect(read(content, missing)).toMatchObject({ ...ratings, rows: ['ann', 'bob'], cols: ['Alien', 'Up, Up'] });
  });

  it('with whole-number ids needs a telling header, or the setting', () => {
    expect(read('userId,movieId,rating\n9,70,4\n2,8,5\n2,70,3', missing)).toMatchObject({
      ...ratings,
      cols: ['8', '70'],
    });
    const bare = '1 1 5\n1 2 3\n2 2 4\n3 1 1\n3 2 2';
    expect(() => read(bare, missing)).toThrow(/set "layout"/);
    expect(read(bare, missing, { layout: 'triplets' }).entries.flat()).toEqual([5, 3, _, 4, 1, 2]);
  });

  it('names both lines of a repeat', () => {
    expect(() => read('a,x,1\nb,x,2\na,x,3', missing)).toThrow(/line 3: repeats the entry of line 1/);
  });
});

describe('a written table', () => {
  it('keeps labels as text in a spreadsheet, and reads back as it was', () => {
    const labels = ['=1+1', '007', 'a;=b', 'Zürich, "CH"'];
    const entries = labels.map((_label, i) => [i, 0.1, -1e-9, 1 / 3]);
    const bytes = writeCsv({ matrix: fromRows(entries), rows: labels, cols: labels });
    expect(bytes.toString()).toMatch(/^\ufeff,'=1\+1,'007,"a;=b",/);
    expect(read(bytes)).toMatchObject({ entries, rows: labels, cols: labels });
  });

  it('reads back in every dialect', () => {
    const number = fc.double({ min: -1e100, max: 1e100, noNaN: true }).map((x) => x + 0);
    const matrix = fc
      .integer({ min: 1, max: 4 })
      .chain((n) => fc.array(fc.array(number, { minLength: n, maxLength: n }), { minLength: 1 }));
    const dialect = fc.constantFrom([',', '.'], [';', ','], ['\t', '.'], ['\t', ','], [' ', '.']);
    const property = fc.property(matrix, dialect, fc.boolean(), (entries, [delimiter, mark], labelled) => {
      fc.pre(entries[0].length > 1 || labelled || mark === '.');
      const rows = entries.map((row, i) => [
        ...(labelled ? [`r${i}`] : []),
        ...row.map((x) => x.toExponential(17).replace('.', mark)),
      ]);
      const header = labelled ? [['name', ...entries[0].map((_x, j) => `c${j}`)]] : [];
      expect(read([...header, ...rows].map((row) => row.join(delimiter)).join('\n')).entries).toEqual(entries);
    });
    fc.assert(property, { numRuns: 300 });
  });
});
