import type { Bundle } from '../../kernel/bundle.js';
import { entriesInOwnFormat } from '../../kernel/content-files.js';
import { own } from '../../kernel/data.js';
import { isEventFile } from '../../kernel/event-files.js';
import { PHASES } from '../../kernel/events.js';
import type { Problem } from '../../kernel/problem.js';
import { check } from '../../kernel/schema.js';
import { didYouMean } from '../../kernel/spelling.js';
import type { ModPackage } from '../../loader/package.js';
import { stemOf } from '../../loader/paths.js';
import { listOf, quote } from '../../loader/refusal.js';
import { CLIENT_EVENTS } from '../../runtime/match/client-half.js';
import type { GameDeclarations, Shape } from '../game-declarations.js';
import { clientMembersAt, membersAt } from './members.js';
import type { Field, Mentions, Name } from './mentions.js';
import { ANY } from './values.js';

export interface Subject {
  bundle: Bundle;
  files: ModPackage;
  mentions: Mentions;
  game: GameDeclarations | undefined;
  /** Whether `bundle` is the mod's client half. */
  client: boolean;
}

/** Its message is a clause that follows the mod's name. */
type Finding = Omit<Problem, 'mod'>;
type Rule = (subject: Subject) => Iterable<Finding>;

export const RULES: Rule[] = [members, events, kindFolders, fields, changedEntries, assets, messages, locales];

function* members({ mentions, game, client }: Subject): Iterable<Finding> {
  const probed = new Set(mentions.members.flatMap(({ text, probed }) => (probed ? [text] : [])));
  for (const name of mentions.members) {
    const known = name.paths.map((path) => (client ? clientMembersAt(path) : membersAt(path, game)));
    if (probed.has(name.text) || known.some((names) => !names || names.includes(name.text))) continue;
    const [path = []] = name.paths;
    if (game && !client && path.join() === 'content') yield unknownKind(name, game);
    else {
      const clause = `uses ${['mod', ...path, name.text].join('.')}, which does not exist${client ? ' in a client half' : ''}.`;
      const fix = `See what there is in docs/${client ? 'online' : 'writing'}-mods.md, or in your editor’s completion.`;
      yield finding('unknown-member', 'error', name, clause, known[0] ?? [], fix);
    }
  }
}

function* events({ bundle, mentions, game, client }: Subject): Iterable<Finding> {
  const { declaredEvents } = mentions;
  const mine = [...declaredEvents].map((name) => `${bundle.id}:${name}`);
  const known = [...Object.keys(client ? CLIENT_EVENTS : (game?.game.events ?? {})), ...PHASES];
  for (const name of mentions.events) {
    const clause = `listens to ${quote(name.text)}, which`;
    if (name.text.startsWith(`${bundle.id}:`) && !declaredEvents.has(undefined) && !mine.includes(name.text)) {
      yield finding('unknown-event', 'warning', name, `${clause} it does not declare.`, mine, 'Use mod.events.');
    } else if (name.text.includes(':') || known.includes(name.text)) continue;
    else if (client) {
      const fix = `A client half hears ${Object.keys(CLIENT_EVENTS).join(', ')}. The game's events go to the server half.`;
      yield finding('unknown-event', 'error', name, `${clause} is not an event of a client half.`, known, fix);
    } else if (game) {
      const fix = `${lookUp(game)} A mod's event is named "modid:name".`;
      yield finding('unknown-event', 'error', name, `${clause} is not an event of the game.`, known, fix);
    }
  }
}

function* kindFolders({ bundle, game }: Subject): Iterable<Finding> {
  if (!game) return;
  const known = [...Object.keys(game.game.events ?? {}), ...PHASES];
  for (const content of bundle.content) {
    const { kind, name, file } = content;
    const place: Name['place'] = () => ({ file, line: 1 });
    if (!isEventFile(content, game.kinds)) {
      if (!own(game.kinds, kind)) yield unknownKind({ text: kind, place }, game);
    } else if (!known.includes(name)) {
      const clause = `has a script for ${quote(name)}, which is not an event of the game.`;
      yield finding('unknown-event', 'error', { text: name, place }, clause, known, lookUp(game));
    }
  }
}

/** A file in a format of the game's own has no fields to spell-check, so what is read from it is put to the schema. */
function* ownFormats(bundle: Subject['bundle'], { game }: NonNullable<Subject['game']>): Iterable<Finding> {
  for (const source of bundle.content) {
    const kind = own(game.content ?? {}, source.kind);
    for (const [text, entry] of Object.entries(entriesInOwnFormat(source, game.content) ?? {})) {
      const fault = kind && check(kind.schema, entry).fault;
      if (!fault) continue;
      const clause = `has ${quote(text)} in ${source.kind}, which is not valid: ${fault}.`;
      const name = { text, place: () => ({ file: source.file }) };
      yield finding('invalid-content', 'error', name, clause, [], 'Correct the file.');
    }
  }
}

function* fields({ bundle, mentions, game }: Subject): Iterable<Finding> {
  if (!game) return;
  yield* ownFormats(bundle, game);
  function* strays(written: Field[], shapes: Shape[], kind: string, trail: string, fix: string): Iterable<Finding> {
    const objects = shapes.flatMap(objectsIn);
    if (objects.length === 0 || objects.some(({ properties, additionalProperties: more }) => !properties || more))
      return;
    const strict = objects.every(({ additionalProperties }) => additionalProperties === false);
    for (const field of written) {
      const inner = objects.flatMap(({ properties = {} }) => own(properties, field.text) ?? []);
      if (inner.length > 0) yield* strays(field.fields, inner, kind, `${trail}${field.text}.`, fix);
      // A computed change may return the entry that it was given, id and all.
      else if (trail + field.text !== 'id') {
        const clause = `sets the field ${quote(trail + field.text)}, which ${kind} do not have.`;
        const known = objects.flatMap(({ properties = {} }) => Object.keys(properties));
        yield finding('unknown-field', strict ? 'error' : 'warning', field, clause, known, fix);
      }
    }
  }
  for (const { kinds, fields: written } of mentions.entries) {
    const shapes = kinds.map((kind) => own(game.kinds, kind)?.shape ?? {});
    yield* strays(written, shapes, listOf(kinds), '', lookUp(game));
  }
}

/** The shapes that an object written for this one, or in a list written for it, may have. */
function objectsIn(shape: Shape): Shape[] {
  const choices = shape.anyOf ?? shape.oneOf ?? (shape.items && [shape.items]);
  if (choices) return choices.flatMap(objectsIn);
  return shape.type === undefined || shape.type === 'object' ? [shape] : [];
}

function* changedEntries({ bundle, mentions, game }: Subject): Iterable<Finding> {
  if (!game) return;
  for (const name of mentions.changedEntries) {
    const { kinds, text } = name;
    const [, owner, id = text] = /^(.*?):(.*)$/.exec(text) ?? [];
    if (![undefined, 'base', bundle.id].includes(owner) || kinds.some((kind) => !own(game.kinds, kind))) continue;
    const mine =
      owner === 'base' ? [] : [...kinds, ANY].flatMap((kind) => [...(mentions.addedEntries.get(kind) ?? [])]);
    const theirs = owner === bundle.id ? [] : kinds.flatMap((kind) => game.kinds[kind]?.ids ?? []);
    if (theirs.includes(id) || mine.includes(id)) continue;
    const known = [...theirs, ...mine.filter((added) => added !== undefined)];
    // It may be one of those whose names are computed, unless it is a slip away from a known one.
    if (mine.includes(undefined) && !didYouMean(id, known)) {
      mentions.computed.push({ what: `whether it adds ${quote(text)} under a computed name`, place: name.place });
    } else {
      const clause = `changes ${quote(text)} in ${listOf(kinds)}, which does not exist.`;
      yield finding('unknown-content', 'warning', { ...name, text: id }, clause, known, lookUp(game));
    }
  }
}

function* assets({ bundle, mentions, game }: Subject): Iterable<Finding> {
  const mine = Object.keys(bundle.assets);
  const theirs = Object.keys(game?.base?.assets ?? {});
  for (const name of mentions.assets) {
    const text = name.text.replace(`${bundle.id}:`, '');
    if (text.includes(':') || mine.includes(text) || theirs.includes(text) || mentions.probedAssets.has(text)) continue;
    const clause = `uses the asset ${quote(name.text)}, which it does not declare.`;
    const fix = 'Declare it under "assets" in mod.json.';
    // It may be an asset of a game that is not known here.
    const severity = game || didYouMean(text, mine) ? 'error' : 'warning';
    yield finding('missing-asset', severity, { ...name, text }, clause, [...mine, ...theirs], fix);
  }
}

function* messages({ bundle, mentions }: Subject): Iterable<Finding> {
  const { addedMessages } = mentions;
  const known = new Set(Object.values(bundle.locales).flatMap(Object.keys));
  for (const name of mentions.messages) {
    const { text, place } = name;
    if (text.includes(':') || known.has(text) || addedMessages.has(text)) continue;
    if (addedMessages.has(undefined)) {
      mentions.computed.push({ what: `whether it adds the text ${quote(text)} under a computed key`, place });
    } else {
      const clause = `shows the text ${quote(text)}, which none of its locales has.`;
      yield finding('missing-translation', 'warning', name, clause, known, 'Add it to locales/en.json.');
    }
  }
}

function* locales({ bundle, files, mentions, game }: Subject): Iterable<Finding> {
  const tables = Object.entries(bundle.locales);
  const keys = [...new Set(tables.flatMap(([, table]) => Object.keys(table)))].filter((key) => !key.includes(':'));
  const kinds = new Set([...Object.keys(game?.kinds ?? {}), ...mentions.addedEntries.keys()]);
  const isOfEntry = (key: string): boolean => key.split('.').length > 2 && kinds.has(key.split('.')[0] ?? '');
  for (const [language] of tables) {
    const tag = `${language.toLowerCase()}-`;
    // `pt-BR` falls back to `pt`, and an entry's English is written in the entry.
    const usable = tables.filter(([other]) => tag.startsWith(`${other.toLowerCase()}-`));
    const lacking = keys.filter(
      (key) => !usable.some(([, table]) => Object.hasOwn(table, key)) && !(tag.startsWith('en-') && isOfEntry(key)),
    );
    if (lacking.length === 0) continue;
    const file = files.files.find((path) => /^locales\//i.test(path) && stemOf(path).replaceAll('_', '-') === language);
    const message = `has no ${quote(language)} text for ${listOf(lacking.map(quote))}.`;
    const fix = `Add ${lacking.length > 1 ? 'them' : 'it'} to ${file}. Until then, another language is shown.`;
    yield { code: 'missing-translation', severity: 'warning', message, fix, file, line: 1 };
  }
}

function unknownKind(name: Name, game: GameDeclarations): Finding {
  const kinds = Object.keys(game.kinds);
  const clause = `has content of the kind ${quote(name.text)}, which the game does not have.`;
  return finding('unknown-kind', 'error', name, clause, kinds, lookUp(game));
}

function finding(
  code: string,
  severity: Problem['severity'],
  { text, place }: Name,
  clause: string,
  known: Iterable<string>,
  fix: string,
): Finding {
  return { code, severity, message: clause + didYouMean(text, known), fix, ...place() };
}

function lookUp({ folder }: GameDeclarations): string {
  return `Correct the name: "modloom reference" lists those of ${folder.name}.`;
}
