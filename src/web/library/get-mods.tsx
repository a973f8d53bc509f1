import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { counted } from '../../kernel/counted.js';
import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import type { Hit } from '../../runtime/library.js';
import { Icon, IconButton } from '../frame/icons.js';
import { useSignal } from '../hooks.js';
import { ProblemCard } from '../problem.js';
import { shellOf } from '../shell.js';
import { Card } from './card.js';
import type { LibraryProps } from './errands.js';
import { MOD_ENDINGS } from './files.js';
import { FileButton } from './inputs.js';
import { isNews, Missing } from './news.js';
import { Sources } from './sources.js';
import { problemOf } from './wording.js';

const TYPING_PAUSE_MS = 200;
const CARDS_AT_ONCE = 48;

export function GetMods(props: LibraryProps): VNode {
  const { library, errands } = props;
  const waived = useSignal(errands.waived);
  return (
    <section class="report scrolls" aria-label="Get mods">
      {library.missing.length > 0 && !isNews(library.missing, waived) && <Missing {...props} />}
      {library.sources.length > 0 ? <Browser {...props} /> : <NoSources {...props} />}
    </section>
  );
}

function NoSources(props: LibraryProps): VNode {
  return (
    <div class="empty first-source">
      <Icon name="download" />
      <h3>Add a source to find mods</h3>
      <p class="muted">
        A source is a list of mods that someone publishes. Look for its address on the game’s site or in its community.
      </p>
      <Sources {...props} />
      <p class="muted">Already have a mod as a zip or a script? Drop it anywhere on the game, or choose it here.</p>
      <FileButton errands={props.errands} label="Install from a file" endings={MOD_ENDINGS} />
    </div>
  );
}

function Browser(props: LibraryProps): VNode {
  const { connection, library, ask, errands } = props;
  const [words, setWords] = useState('');
  const [managing, setManaging] = useState(false);
  const [refreshing, setRefreshing] = useState(false);
  const [found, setFound] = useState<{ words: string; hits: Hit[] | Refusal }>();
  // The state is replaced many times a second, and only these parts of it change what a search finds.
  const offers = JSON.stringify([library.sources.map(({ address }) => address), library.installed]);

  useLayoutEffect(() => {
    if (refreshing) return undefined;
    let current = true;
    const search = async (): Promise<void> => {
      const hits = await ask('search', words.trim());
      if (current) setFound({ words, hits });
    };
    const timer = setTimeout(search, found && found.words !== words ? TYPING_PAUSE_MS : 0);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [words, offers, refreshing]);

  const refresh = async (): Promise<void> => {
    setRefreshing(true);
    await shellOf(connection).report(ask('refresh', null));
    setRefreshing(false);
  };
  return (
    <>
      <div class="row toolbar">
        <input
          type="search"
          aria-label="Search for new mods"
          placeholder="Search for new mods"
          value={words}
          onInput={(event) => setWords(event.currentTarget.value)}
        />
        <IconButton icon="reset" label="Refresh" idle={refreshing} onClick={refresh} />
        <button type="button" class="button" aria-expanded={managing} onClick={() => setManaging(!managing)}>
          Sources <span class="count">{library.sources.length}</span>
        </button>
        <FileButton errands={errands} label="Install from a file" endings={MOD_ENDINGS} />
      </div>
      {managing && <Sources {...props} />}
      {library.sources.map(({ address, problem }) => problem && <ProblemCard key={address} problem={problem} />)}
      {!found && <p class="empty muted">Reading your sources…</p>}
      {found &&
        (isRefusal(found.hits) ? (
          <ProblemCard problem={problemOf(found.hits)} />
        ) : (
          <Results {...props} key={found.words} words={found.words.trim()} hits={found.hits} />
        ))}
    </>
  );
}

function Results({ words, hits, ...props }: LibraryProps & { words: string; hits: Hit[] }): VNode {
  const [most, setMost] = useState(CARDS_AT_ONCE);
  if (hits.length === 0) {
    return (
      <p class="empty muted" role="status">
        {words ? `No mod in your sources matches “${words}”.` : 'Your sources offer no mods for this game.'}
      </p>
    );
  }
  return (
    <>
      <p class="small muted" role="status">
        {counted(hits.length, 'mod')}
      </p>
      <ul class="cards" aria-label="Mods on offer">
        {hits.slice(0, most).map((hit) => (
          <Card {...props} key={`${hit.source} ${hit.id}`} hit={hit} />
        ))}
      </ul>
      {hits.length > most && (
        <div class="row centre">
          <button type="button" class="button" onClick={() => setMost(most + CARDS_AT_ONCE)}>
            Show more
          </button>
        </div>
      )}
    </>
  );
}
