/**
 * A command's arguments and options, then those of each command under it. Help texts are no promise, and are left out.
 * @param {import('commander').Command} command
 * @returns {string}
 */
export function describeCommands(command, prefix = '') {
  const name = `${prefix}${[command.name(), ...command.aliases()].join('|')}`;
  const words = command.registeredArguments.map((argument) => {
    const word = `${argument.name()}${argument.variadic ? '...' : ''}${rulesOf(argument)}`;
    return argument.required ? `<${word}>` : `[${word}]`;
  });
  const options = command.options.map(
    (option) =>
      `  ${option.flags}${rulesOf(option)}${option.mandatory ? ' (required)' : ''}${option.envVar ? ` (or $${option.envVar})` : ''}\n`,
  );
  const own = `${[name, ...words].join(' ')}\n${options.join('')}`;
  return [own, ...command.commands.map((child) => describeCommands(child, `${name} `))].join('\n');
}

/** @param {import('commander').Argument | import('commander').Option} parameter */
function rulesOf({ argChoices, defaultValue }) {
  const choices = argChoices ? `: ${argChoices.join('|')}` : '';
  return defaultValue === undefined ? choices : `${choices} = ${JSON.stringify(defaultValue)}`;
}
