import { expect, test } from '@jest/globals';
import { build } from '../testing/packages.js';

const SOURCE = `
  declare const hiddenKey: unique symbol;
  declare class HiddenList { #private; }
  interface HiddenState { list: HiddenList }
  interface HiddenOptions { limit?: number }
  type HiddenTree = string | HiddenTree[];
  type HiddenResult<T> = T extends string ? string : number;
  declare abstract class HiddenBase {
    readonly [hiddenKey]: HiddenState;
    private hiddenField;
    /** @internal */
    hiddenMethod(): void;
    protected hiddenHook(list: HiddenList): void;
    protected hook(options: HiddenOptions): this;
  }
  export declare class Message extends HiddenBase {
    protected constructor(hidden: HiddenState);
    static walk<T>(value: T, tree: HiddenTree, other: HiddenBase): HiddenResult<T>;
  }
`;

const reportOn = async (source: string) => (await build(source)).reports.get('kit.api.md');

test('a report has what a user can write against, and nothing internal', async () => {
  const report = await reportOn(SOURCE);
  expect(report).toContain('protected hook(options: { limit?: number }): this;');
  expect(report).toContain('other: Message');
  expect(report).not.toMatch(/hidden|private/i);
});

test('renaming and reordering what is not exported changes no report', async () => {
  const refactored = SOURCE.replaceAll('Hidden', 'Inner').replace(
    'string | InnerTree[]',
    'InnerTree[] | string',
  );
  expect(await reportOn(refactored)).toBe(await reportOn(SOURCE));
});
