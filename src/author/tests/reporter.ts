// Node's test runner loads this as its reporter, in the process that runs one test file.
import type { TestEvent } from 'node:test/reporters';
import { describeFailure } from './failure.js';
import { send } from './messages.js';

export default async function* report(events: AsyncIterable<TestEvent>): AsyncGenerator<string> {
  const names: string[] = [];
  for await (const { type, data } of events) {
    if (type === 'test:start') names.splice(data.nesting, names.length, data.name);
    // Such as an error that a test left behind, to be thrown after it had ended.
    if (type === 'test:diagnostic' && /^(Warning|Error): /.test(data.message)) yield `${data.message}\n`;
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const name = [...names.slice(0, data.nesting), data.name].join(' > ');
    if (data.skip === 'test name does not match pattern') continue;
    if (data.skip || data.todo) send({ type: 'ended', name, status: 'skipped' });
    else if (type === 'test:fail') {
      const { error } = data.details;
      if ('failureType' in error && error.failureType === 'subtestsFailed') continue;
      send({ type: 'ended', name, status: 'failed', ...describeFailure(error.cause ?? error) });
    } else if (data.details.type !== 'suite') send({ type: 'ended', name, status: 'passed' });
  }
}
