// What the page and the terminal get. It imports no rules, so that a page can take its constants.

/** `input` is what the player typed, `title` the name of a room, and `note` a word from outside the story. */
export const TONES = ['input', 'title', 'story', 'speech', 'good', 'bad', 'note'] as const;
export type Tone = (typeof TONES)[number];

/** Ids count up through a run, and go back with `undo` and `load`. The text may have line breaks. */
export type Line = { id: number; tone: Tone; text: string };

/** Every line is also sent once as a cue, which is what a terminal prints. */
export type LineCue = { type: 'line'; tone: Tone; text: string };

export type Phase = 'morning' | 'afternoon' | 'evening' | 'night';
export type Clock = { day: number; hour: number; minute: number; phase: Phase };

/** Something to click: `line` is what it types. */
export type Choice = { label: string; line: string };

/** `name` is the room's once it has been visited. */
export type ExitView = { direction: string; to: string; name: string | null; locked: boolean; line: string };

export type ItemView = {
  id: string;
  name: string;
  count: number;
  /** Such as "lit", "worn" or "open". */
  notes: string[];
  /** What can be seen inside it. */
  contents: ItemView[];
  choices: Choice[];
};

export type CharacterView = {
  id: string;
  name: string;
  /** What their schedule has them doing. */
  activity: string | null;
  hostile: boolean;
  health: number;
  maxHealth: number;
  choices: Choice[];
};

/** `count` is null for what never runs out. */
export type Deal = { id: string; name: string; price: number; count: number | null; line: string };

/** A visited room, for a map. */
export type MapRoom = { id: string; name: string; exits: { direction: string; to: string }[] };

export type View = {
  /** The most recent lines, oldest first. */
  transcript: Line[];
  room: { id: string; name: string; description: string; dark: boolean; outdoors: boolean };
  exits: ExitView[];
  things: ItemView[];
  characters: CharacterView[];
  inventory: ItemView[];
  stats: {
    name: string;
    health: number;
    maxHealth: number;
    money: number;
    score: number;
    maxScore: number;
    turn: number;
    load: number;
    capacity: number;
  };
  time: Clock;
  dialogue: { entity: string; name: string; topics: Choice[] } | null;
  shop: { entity: string; name: string; wares: Deal[]; offers: Deal[] } | null;
  goals: { id: string; name: string; points: number; done: boolean }[];
  map: MapRoom[];
  /** A few lines worth typing now. While the parser waits for an answer, they are the answers. */
  suggestions: string[];
  /** The verbs, and the names of what is in reach, for completion. */
  words: string[];
  won: boolean;
};
