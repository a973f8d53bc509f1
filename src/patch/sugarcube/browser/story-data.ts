import type { Item, Passage, Story } from '../story.js';
import { readStory, writeStory } from './story-element.js';

/** Items both listed and by name, as that loader hands them to scripts. Scripts say which of the two they changed. */
class Items<T extends Item> {
  map = new Map<string, T>();

  constructor(public items: T[]) {
    this.fillMap();
  }

  fillMap(): void {
    this.map = new Map(this.items.map((item) => [item.name, item]));
  }

  back2Array(): void {
    this.items = [...this.map.values()];
  }

  getByNameWithNoPath(name: string): T | undefined {
    return this.items.find((item) => item.name.split(/[\\/]/).at(-1) === name);
  }

  getByNameWithOrWithoutPath(name: string): T | undefined {
    return this.map.get(name) ?? this.getByNameWithNoPath(name);
  }
}

/** A copy of the story for a script to edit and hand back. The names are those of that loader's `SC2DataInfo`. */
export class StoryData {
  readonly passageDataItems: Items<Passage>;
  readonly scriptFileItems: Items<Item>;
  readonly styleFileItems: Items<Item>;

  constructor({ passages, scripts, styles }: Story = readStory()) {
    this.passageDataItems = new Items([...passages.values()]);
    this.scriptFileItems = new Items(scripts);
    this.styleFileItems = new Items(styles);
  }

  cloneSC2DataInfo(): StoryData {
    return new StoryData(structuredClone(this.#story()));
  }

  /** Scripts call this to free memory, which the collector does here. */
  clean(): void {}

  destroy(): void {}

  write(): void {
    writeStory(this.#story());
  }

  #story(): Story {
    const passages = this.passageDataItems.items.map(
      (item) => [item.name, { ...item, tags: item.tags ?? [] }] as const,
    );
    return { passages: new Map(passages), scripts: this.scriptFileItems.items, styles: this.styleFileItems.items };
  }
}
