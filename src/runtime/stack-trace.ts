/** One line of a stack trace. Lines and columns count from 1. */
export interface CallSite {
  url: string;
  line: number;
  column: number;
}

/** What stands before the URL: V8 writes `at URL` or `at name (URL)`, and Firefox and Safari write `name@URL`. */
const LEAD = /^(?:\s+at (?:async |.*?\()?|[^\s@]*@)(?=[a-z][\w-]*:\/\/)/;
const POSITION = /:(\d+):(\d+)\)?$/;

/** The calls in a stack trace that have a URL, innermost first. A mod can write any stack, so this takes linear time. */
export function callSitesIn(stack: string): CallSite[] {
  return stack.split('\n').flatMap((text) => {
    const [lead, position] = [LEAD.exec(text), POSITION.exec(text)];
    if (!lead || !position) return [];
    return { url: text.slice(lead[0].length, position.index), line: Number(position[1]), column: Number(position[2]) };
  });
}
