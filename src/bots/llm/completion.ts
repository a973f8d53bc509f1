import * as z from 'zod';
import { impurityIn, isRecord } from '../../kernel/data.js';

const amount = z.number().catch(0);
const billShape = z.object({
  provider: z.string().optional().catch(undefined),
  usage: z
    .object({ prompt_tokens: amount, completion_tokens: amount, cost: amount })
    .catch({ prompt_tokens: 0, completion_tokens: 0, cost: 0 }),
});
const callShape = z.object({ function: z.object({ name: z.string().min(1), arguments: z.unknown().optional() }) });
const choiceShape = z.object({ message: z.object({ tool_calls: z.array(z.unknown()).min(1) }) });

/** What a model wants to do. */
export interface Move {
  method: string;
  params: Record<string, unknown>;
  reasoning: string;
}

/** What a completion says that it used. Whatever it leaves out counts as 0. */
export function billOf(body: Record<string, unknown>): z.output<typeof billShape> {
  return billShape.parse(body);
}

/** A completion's first tool call, or else what to tell the model. */
export function moveIn({ choices }: Record<string, unknown>): Move | string {
  const choice = choiceShape.safeParse(Array.isArray(choices) ? choices[0] : undefined).data;
  if (!choice) return 'The answer has no tool call. Call exactly one of the tools.';
  const call = callShape.safeParse(choice.message.tool_calls[0]).data?.function;
  if (!call) return 'The tool call names no function.';
  const given = typeof call.arguments === 'string' ? parsed(call.arguments) : call.arguments;
  if (!isRecord(given) || impurityIn(given)) return `The arguments of "${call.name}" are not a JSON object.`;
  const { reasoning, ...params } = given;
  return {
    method: call.name,
    // Models that must fill in every property write null for those that they mean to leave out.
    params: Object.fromEntries(Object.entries(params).filter(([, value]) => value !== null)),
    reasoning: typeof reasoning === 'string' ? reasoning : '',
  };
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
