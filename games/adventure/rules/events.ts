import { decide, type Json, modify, notify } from 'modloom';
import type { Command, Meaning, Reply } from './command.js';
import type { Clock, Phase } from './view.js';

type SaveData = Record<string, Json>;

export const events = {
  startingRoom: modify<string>('The room in which a run starts.'),
  fullConversion: modify<boolean>("Whether the game's own goals, hints and opening words are left out."),
  characterCreation: decide<boolean>('A run is starting: set the player up. `true` keeps later handlers from it.'),
  opening: modify<string>('The words with which a run starts.'),
  gameStarted: notify('The player stands in the first room of a new run.'),
  saving: modify<SaveData, { asked: boolean }>(
    'Data to keep in the save. Any turn may be saved, so it follows each line; output shows only when `asked`.',
  ),
  gameLoaded: notify<{ saveData: SaveData }>('A save has been opened.'),
  modsChanged: notify('Mods have been switched on or off, or reloaded, in the middle of a run.'),

  rewrite: modify<string>('One command as it was typed, before anything reads it.'),
  meaning: modify<Meaning, { line: string }>("A command's slots, chain of intent and tense."),
  primitive: modify<string, { word: string }>('The primitive, such as ATTACK, that a word stands for.'),
  command: decide<Reply, { line: string }>('A command is about to be parsed. An answer takes its place.'),
  unknown: decide<Reply, { line: string }>('A command has no verb that the parser knows. An answer takes its place.'),
  override: decide<Reply, Command>("A command's verb is known, but not yet its things. An answer takes its place."),
  acting: decide<Reply, Command>("A command's things are known too. An answer takes the place of the verb."),
  acted: notify<Command & { success: boolean }>('A verb has run, or something has answered in its place.'),

  turn: notify<{ turn: number }>('A turn has passed. Timers count in turns.'),
  hourChanged: notify<Clock>('The clock has reached a new hour.'),
  timeOfDay: notify<Clock & { previous: Phase }>('Morning, afternoon, evening or night has come.'),
  roomEntered: notify<{ room: string; from: string | null; first: boolean }>('The player has come to another place.'),
  exitBlocked: decide<string, { room: string; direction: string; to: string }>(
    'Why an exit cannot be taken. Change nothing here.',
  ),
  roomDescription: modify<string, { room: string }>('What a room looks like. Change nothing here.'),
  itemTaken: notify<{ item: string }>('The player has picked something up.'),
  itemDropped: notify<{ item: string }>('The player has put something down.'),
  gathered: notify<{ item: string; room: string }>('The player has gathered something.'),
  craftBlocked: decide<string, { recipe: string; item: string }>('Why something cannot be made. Change nothing here.'),
  crafted: notify<{ recipe: string; item: string; quantity: number }>('The player has made something.'),
  talked: notify<{ entity: string; topic: string | null }>('A character has greeted the player, or answered.'),
  price: modify<number, { item: string; entity: string; selling: boolean }>(
    'What the player pays or, when `selling`, is paid. Change nothing here.',
  ),
  traded: notify<{ item: string; entity: string; price: number; selling: boolean }>(
    'Something has been bought or sold.',
  ),
  damage: modify<number, { entity: string; toPlayer: boolean }>('The harm that a blow does.'),
  fightEnded: notify<{ entity: string; won: boolean }>('A character or the player has had enough.'),
  goalReached: notify<{ goal: string }>('A goal has been reached.'),
};
