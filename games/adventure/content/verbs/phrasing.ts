// What the standard verbs share.
import { upperFirst } from 'es-toolkit';
import type { AdventureMod, Command, Item, Reply, Thing } from 'modloom/games/adventure';

export function no(message: string): Reply {
  return { success: false, message: upperFirst(message) };
}

/** Ways to speak of the things in a command. */
export function phrasing({ game, content }: AdventureMod): {
  the(thing: Thing): string;
  /** Makes a test of a thing out of one of an item. No character passes it. */
  anItem(test: (item: Item & { id: string }) => boolean): (thing: Thing) => boolean;
  /** Makes the `run` of a verb that works only on items. */
  onItem(run: (item: Item & { id: string }, name: string, command: Command) => Reply): (command: Command) => Reply;
} {
  const the = (thing: Thing): string => game.name(thing, 'the');
  return {
    the,
    anItem: (test) => (thing) => thing.kind === 'item' && test(content.items.resolve(thing.id)),
    onItem: (run) => (command) => {
      const { object } = command;
      if (object?.kind === 'item') return run(content.items.resolve(object.id), the(object), command);
      return no(object ? `${the(object)} would not care for that.` : 'You see no such thing here.');
    },
  };
}
