import * as z from 'zod';
import { recipeSchema, shapeOf } from '../../games/adventure/rules/crafting/recipe.js';
import { readRecipeFile } from '../../games/adventure/rules/crafting/recipe-files.js';
import { newStory } from '../../games/adventure/test-story.js';
import { PLAIN_PROTOCOL } from '../../src/bots/general-methods.js';
import { answerText } from '../../src/bots/json-rpc.js';
import { readArguments, wordsOf } from '../../src/kernel/arguments.js';
import { impurityIn } from '../../src/kernel/data.js';
import { read, seatRequest, wish } from '../../src/online/requests.js';
import { fromPage } from '../../src/patch/page/link.js';
import { inputScript, playScript } from '../../src/runtime/frames/input.js';
import { pageMessage } from '../../src/server/protocol.js';
import { rangeOf } from '../../src/server/range.js';
import { ofJson, ofText, type Parser } from './parser.js';

const ACTION = { type: 'action', name: 'bid', args: { coins: [1, 2] } };
const MESSAGE = { type: 'message', mod: 'tips', name: 'ask', payload: { a: 1 }, replyTo: 2 };
const SCRIPT = ['Space ArrowLeft', 20, [3, 4], '', 45];
const CALL = { jsonrpc: '2.0', id: 1, method: 'add', params: { terms: [1, 2] } };
const SERVICE = {
  protocol: { ...PLAIN_PROTOCOL, methods: { add: { params: z.object({ terms: z.array(z.int()) }), run: () => 3 } } },
  withGame: (work) => work(undefined),
};
const ARGUMENTS = {
  count: { type: 'integer', min: 1 },
  loud: { type: 'boolean' },
  item: { type: 'choice', options: ['old lamp', 'rope'] },
  note: { type: 'text', optional: true },
} as const;
const RECIPE = {
  ingredientPattern: 'AB,_B',
  width: 2,
  height: '2',
  ingredients: { A: { code: 'plank-*', name: 'wood', allowedVariants: ['oak'] }, B: { code: 'saw', isTool: true } },
  output: { code: 'stool-{wood}', stackSize: 2 },
};
const story = await newStory();

/** All that reads what a player, a page or a bot sends to a running game. */
export const PLAY: Record<string, Parser> = {
  'console command': ofText(['3 on "old lamp" for the cave'], (line) => readArguments(ARGUMENTS, line, wordsOf(line))),
  'tick script': ofJson([SCRIPT], (json) => {
    const script = inputScript.safeParse(json).data;
    if (script) playScript(script, { held: [], x: 0, y: 0 }, () => {});
    return script;
  }),
  'JSON-RPC': ofText([CALL, [CALL, CALL]], (text) => answerText(SERVICE, text)),
  "message from a game's tab": message(
    pageMessage,
    ...[ACTION, MESSAGE, { type: 'frame', tab: 'a', script: SCRIPT }].map((request) => ({ id: 1, request })),
  ),
  "message from a finished game's page": message(fromPage, {
    type: 'log',
    entry: { mod: 'a', level: 'info', text: 'b', time: 1 },
  }),
  'message to a room': ofJson([ACTION, MESSAGE], (json) => read(seatRequest, json)),
  'wish for a match': ofJson(
    [{ type: 'host', mods: ['a'], settings: { 'a:b': 1 }, loadout: { deck: ['c'] } }],
    (json) => read(wish, json),
  ),
  'Range header': ofText(['bytes=10-20', 'bytes=-5'], (header) => rangeOf(header, 100)),
  recipe: ofJson([RECIPE, [RECIPE]], (json) =>
    Object.values(readRecipeFile(json, 'stool') ?? {}).map((fields) => {
      const { data, error } = recipeSchema.safeParse(fields);
      return data ? shapeOf(data) : error;
    }),
  ),
  "adventure's sentence": ofText(
    ['take all but the lamp, then go north. x it', 'put 2 old coins in my bag to keep them safe', 'say "hello" to her'],
    (line) => story.attempt('say', { line }) ?? story.view(),
  ),
};

/** Both sockets refuse what is not plain, shallow data before their schemas see it. */
function message(schema: z.ZodType, ...samples: object[]): Parser {
  return ofJson(samples, (json) => !impurityIn(json) && schema.safeParse(json).data);
}
