import { expect, test } from 'vitest';
import { catalogue } from '../../src/app/catalogue.ts';
import { shippedFormats } from '../../src/app/format-folder.ts';
import type { PlannedTable } from '../../src/app/service/shapes.ts';
import { openWorkspace } from '../../src/app/workspace.ts';
import { argumentValue } from '../../src/format/argument-value.ts';
import { parseFormat } from '../../src/format/parse.ts';
import { printFormat } from '../../src/format/print.ts';
import { placeArguments } from '../../src/generators/inputs.ts';
import { layOut } from '../../src/web/database/layout.ts';
import { formatOf } from '../../src/web/database/overrides.ts';
import { draftOfBlocks, draftOfText, fieldAt } from '../../src/web/editor/blocks.ts';
import { BUILT_IN_SOURCES, pickedOf, sourceText } from '../../src/web/editor/sources.ts';

const generators = catalogue(await openWorkspace({})).filter(({ kind }) => kind === 'generator');
const sources = [...BUILT_IN_SOURCES, ...generators];

test('a trip through the grid changes no meaning and loses no comment', () => {
  const awkward = `"a#b"#enum('x#y', 'z') check ("a#b" <> '@')@c##~O'Brien  -- one\r\nd##choice#[1,\n2]@unique(c, d) -- two`;
  for (const text of [awkward, ...shippedFormats().map((file) => file.text())]) {
    const { blocks } = draftOfText(text);
    const again = draftOfBlocks(blocks).text;
    expect(blocks.filter(({ isColumn }) => isColumn)).toHaveLength(parseFormat(text).columns.length);
    expect(printFormat(parseFormat(again))).toBe(printFormat(parseFormat(text)));
    expect(again.match(/--.*/g)).toEqual(text.match(/--.*/g));
  }
});

test('a broken line keeps its fields, and each offset has one', () => {
  const draft = draftOfText("a#int#choice#'open\nb#te xt(\nc#text#~x");
  expect(draft.blocks.map(({ name }) => name)).toEqual(['a', 'b', 'c']);
  expect([0, 2, 13, 22].map((offset) => fieldAt(draft, offset)?.part)).toEqual(['name', 'type', 'source', 'type']);
});

test("every example means the same after a trip through the picker's form", () => {
  for (const generator of generators) {
    const meaning = (text: string) => {
      const { source } = parseFormat(`a##${text}`).columns[0];
      if (source?.kind !== 'call') return expect.fail(text);
      const named = Object.entries(source.named).map(([name, each]) => [name, argumentValue(each, {})]);
      const positional = source.args.map((each) => argumentValue(each, {}));
      return [source.name, placeArguments(generator, positional, Object.fromEntries(named))];
    };
    for (const example of generator.examples)
      expect(meaning(sourceText(pickedOf(example, sources) ?? expect.fail(example))), example).toEqual(
        meaning(example),
      );
  }
});

test.each(["~'a@example.com'", "~''", '=price * 2, nulls => 0.1', 'ref#customers.id, per => 1..7', 'null'])(
  'the picker gives %s back',
  (text) => expect(sourceText(pickedOf(text, sources) ?? expect.fail())).toBe(text),
);

test('an override is laid over the saved format', () => {
  expect(formatOf({ base: 'Kind#text#~dog\nrows(5)', sources: { kind: '~cat', 'pet name': 'null' } })).toBe(
    'Kind#text#~cat\nrows(5)\n"pet name"##null\n',
  );
});

test('the diagram puts parents first and gives each table of a cycle its own place', () => {
  const parents = { a: ['b', 'root'], b: ['a', 'b'], root: [], other: ['root'] };
  const tables = Object.entries(parents).map(([name, own]) => ({
    name,
    references: own.map((parent) => ({ parent })),
  }));
  const { places } = layOut(tables as PlannedTable[]);
  expect(new Set([...places.values()].map(({ x, y }) => `${x},${y}`)).size).toBe(4);
  expect(places.get('root')?.x).toBeLessThan(Number(places.get('a')?.x));
});
