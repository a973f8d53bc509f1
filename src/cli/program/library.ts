import { type Command, Option } from 'commander';
import type { InstallOptions, UpdateOptions } from '../library/install.js';
import type { LibraryOptions } from '../library/open.js';
import { DEFAULT_GAME } from './package.js';
import { declareSourceKeeping } from './publishing.js';
import { several } from './values.js';

export function declareLibrary(program: Command): void {
  program.commandsGroup('Installing mods:');
  const sources = () => import('../library/sources.js');
  const changes = () => import('../library/install.js');
  const mods = () => import('../library/mods.js');
  const profiles = () => import('../library/profiles.js');

  const source = program.command('source').description('choose the places that mods come from, or serve one');
  forGame(source, 'add', 'add a source: a URL, a folder, or npm')
    .argument('<address>')
    .action(async (address: string, options: LibraryOptions) => (await sources()).addSource(address, options));
  forGame(source, 'remove', 'forget a source; its mods stay installed')
    .argument('<source>', 'its address or its name')
    .action(async (address: string, options: LibraryOptions) => (await sources()).removeSource(address, options));
  forGame(source, 'list', 'list the sources, and say whether each answers').action(async (options: LibraryOptions) =>
    (await sources()).listSources(options),
  );
  declareSourceKeeping(source);

  forGame(program, 'search', 'look for mods in the sources')
    .argument('[word...]', 'with none, everything is listed')
    .action(async (words: string[], options: LibraryOptions) => (await sources()).search(words, options));

  asking(forGame(program, 'install', 'install mods, with all that they need'))
    .argument('[mod...]', 'id, id@range, npm:package, or the path or URL of a zip or a script')
    .addOption(new Option('--save <file>', 'install the mods that this save needs').conflicts('lockfile'))
    .option('--lockfile <file>', 'install exactly the mods in this lockfile, in place of those installed')
    .action(async (given: string[], options: InstallOptions, command: Command) => {
      const named = given.length > 0;
      if (named === (options.save !== undefined || options.lockfile !== undefined)) {
        command.error('error: give either some mods, or --save, or --lockfile');
      }
      await (await changes()).install(given, options);
    });

  asking(forGame(program, 'update', 'update installed mods'))
    .argument('[mod...]', 'the default is all of them')
    .addOption(new Option('--auto <when>', 'only choose whether they update at launch').choices(['on', 'off']))
    .action(async (ids: string[], options: UpdateOptions) => (await changes()).update(ids, options));

  asking(forGame(program, 'remove', 'remove installed mods; their settings and storage are kept'))
    .argument('<mod...>')
    .action(async (ids: string[], options: LibraryOptions) => (await changes()).remove(ids, options));

  forGame(program, 'enable', 'switch mods on, with what they need')
    .argument('<mod...>')
    .action(async (ids: string[], options: LibraryOptions) => (await mods()).setEnabled(ids, true, options));
  forGame(program, 'disable', 'switch mods off')
    .argument('<mod...>')
    .action(async (ids: string[], options: LibraryOptions) => (await mods()).setEnabled(ids, false, options));
  forGame(program, 'list', "list a game's mods").action(async (options: LibraryOptions) =>
    (await mods()).listMods(options),
  );

  const profile = program.command('profile').description('keep sets of mods, and share them as lockfiles');
  forGame(profile, 'save', 'keep the installed mods and their switches under a name')
    .argument('<name>')
    .action(async (name: string, options: LibraryOptions) => (await profiles()).saveProfile(name, options));
  asking(forGame(profile, 'use', 'go back to the mods of a profile'))
    .argument('<name>')
    .action(async (name: string, options: LibraryOptions) => (await profiles()).useProfile(name, options));
  forGame(profile, 'list', 'list the profiles').action(async (options: LibraryOptions) =>
    (await profiles()).listProfiles(options),
  );
  forGame(profile, 'delete', 'forget a profile')
    .argument('<name>')
    .action(async (name: string, options: LibraryOptions) => (await profiles()).deleteProfile(name, options));
  forGame(profile, 'export', 'print a lockfile, which installs the same bytes elsewhere')
    .argument('[name]', 'the default is the mods as they are')
    .option('--out <file>', 'write it to this file')
    .action(async (name: string | undefined, options: LibraryOptions & { out?: string }) =>
      (await profiles()).exportProfile(name, options),
    );
  asking(forGame(profile, 'import', 'install the mods of a lockfile, and keep them as a profile'))
    .argument('<file>')
    .argument('[name]', "the default is the file's name")
    .action(async (file: string, name: string | undefined, options: LibraryOptions) =>
      (await profiles()).importProfile(file, name, options),
    );
}

/** A command that works on one game's mods. */
function forGame(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .option('--game <game>', "a built-in game's name, the path of your own, or a finished game", DEFAULT_GAME)
    .option('--data <dir>', 'the data folder, as given to play or run')
    .option('--mods <dir>', 'use this mod folder in place of the usual one')
    .option('--json', 'print one JSON document')
    .addOption(new Option('-y, --yes', 'go ahead without asking').hideHelp());
}

/** A command that shows what it would change, and asks first. */
function asking(command: Command): Command {
  command.options.find(({ long }) => long === '--yes')?.hideHelp(false);
  return command.option('--allow <permission>', 'grant this permission, or all, to the mods that ask for it', several);
}
