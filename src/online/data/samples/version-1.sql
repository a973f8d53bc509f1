create table modloom (version integer not null, game text);
create table counters (name text primary key, value integer not null);
create table accounts (
  id text primary key, name text not null, kind text not null, token_hash text not null unique,
  career text not null, career_version integer not null,
  wins integer not null, losses integer not null, draws integer not null, created_at double precision not null);
create index accounts_by_rank on accounts (wins desc, losses, draws desc);
create table matches (
  id text primary key, status text not null, spec text not null, seats integer not null,
  owner text, epoch integer not null, result text, rewards text,
  created_at double precision not null, ended_at double precision);
create index matches_by_status on matches (status, ended_at);
create table players (
  match_id text not null references matches, seat integer not null, id text not null,
  account_id text references accounts, player text not null, primary key (match_id, seat));
create index players_by_account on players (account_id);
create table steps (
  match_id text not null references matches, position integer not null, step text not null,
  primary key (match_id, position));
create table tickets (
  id text primary key, token_hash text not null unique, account_id text not null references accounts,
  player text not null, waiting_since double precision, match_id text references matches, seat integer,
  used_at double precision not null);
create index tickets_by_account on tickets (account_id);
create index tickets_by_match on tickets (match_id);
create table leases (id text primary key, expires_at double precision not null);
create table bundles (hash text primary key, bundle text not null);
create table numbers (
  kind text not null, id text not null, number integer not null, primary key (kind, id), unique (kind, number));

insert into modloom values (1, 'duel');
insert into counters values ('bot', 1);
insert into accounts values ('bot-1', 'Agent 1', 'bot', 'c29c9dda36050f48dda8913f92df79c30490e82c1a0ff69bb6718fd15659ad92', '{"gold":130}', 1, 1, 0, 0, 1690000000000);
insert into matches values
  ('m1', 'finished', '{"seed":"S","mods":[{"id":"tips","name":"Tips","version":"1.0.0","hash":"ab12"}],"settings":{}}', 2, 'gone', 1, '{"winners":[0]}', '[{"gold":30},null]', 1690000001000, 1690000002000),
  ('m2', 'running', '{"seed":"S","mods":[{"id":"tips","name":"Tips","version":"1.0.0","hash":"ab12"}],"settings":{}}', 2, 'gone', 1, null, null, 1690000003000, null);
insert into players values
  ('m1', 0, 't1', 'bot-1', '{"name":"Agent 1","controller":"bot"}'),
  ('m1', 1, 'house', null, '{"name":"House","controller":"built-in"}'),
  ('m2', 0, 't2', 'bot-1', '{"name":"Agent 1","controller":"bot"}'),
  ('m2', 1, 'house', null, '{"name":"House","controller":"built-in"}');
insert into steps values ('m2', 0, '{"type":"start","mods":[0],"seed":"S","options":{},"inputs":{"settings":{},"profile":{},"language":"en"}}');
insert into tickets values ('t2', '14126f9e2e9d8826802bc76a10296ec061659a056c85e2512058f0a83c99ac05', 'bot-1', '{"name":"Agent 1","controller":"bot"}', null, 'm2', 0, 1690000003000);
insert into leases values ('gone', 1690000009000);
insert into bundles values ('ab12', '{"id":"tips","name":"Tips","version":"1.0.0","hash":"ab12","depends":[],"optional":[],"provides":[],"content":[],"locales":{},"assets":{}}');
insert into numbers values ('cards', 'tips:coin', 1000);
