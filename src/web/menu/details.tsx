import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { own } from '../../kernel/data.js';
import type { Problem } from '../../kernel/problem.js';
import type { ModListing } from '../../runtime/menu.js';
import { Icon } from '../frame/icons.js';
import { libraryOf } from '../library/errands.js';
import { Upkeep } from '../library/upkeep.js';
import { ContentWarning, ProblemCard } from '../problem.js';
import { shellOf } from '../shell.js';
import { duration, problemsOfMod, slowMods } from './findings.js';
import { ModIcon, ModSwitch, type Turn } from './list.js';
import type { PageProps } from './menu.js';
import { ConflictList } from './reports.js';
import { Settings } from './settings.js';

interface DetailsProps extends PageProps {
  listing: ModListing;
  turn: Turn;
  back(): void;
}

const KINDS = { addon: undefined, library: 'Library', conversion: 'Total conversion' };

const NOT_TRUSTED: Problem = {
  code: 'not-trusted',
  severity: 'warning',
  message: 'This mod changes the game’s code, so nothing of it is used until you trust it.',
};

export function Details({ connection, menu, listing, turn, back }: DetailsProps): VNode {
  const { id, name, version, authors, description, contentWarning, enabled, running } = listing;
  const problems = problemsOfMod(menu, listing);
  const settings = menu.settings.filter(({ mod }) => mod === id);
  const conflicts = menu.conflicts.filter(({ mods }) => mods.includes(id));
  const time = own(menu.timings, id);
  const slow = slowMods(menu).includes(id);
  const library = libraryOf(connection);
  const failed = enabled && !running && problems.length > 0;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: long text must scroll by keyboard.
    <section class="details scrolls" aria-label="Details" tabIndex={0}>
      <button type="button" class="link back" onClick={back}>
        <Icon name="back" />
        All mods
      </button>
      <div class="details-head">
        <ModIcon listing={listing} />
        <div class="grow">
          <h3 class="clamp">{name}</h3>
          <p class="muted clamp">
            {version}
            {authors.length > 0 && ` · by ${authors.join(', ')}`}
          </p>
        </div>
        <ModSwitch listing={listing} turn={turn} />
      </div>
      <div class="row small">
        {running && <span class="chip good">Running</span>}
        {failed && <span class="chip danger">Not running</span>}
        {!enabled && !running && <span class="chip">Off</span>}
        {KINDS[listing.kind] && <span class="chip">{KINDS[listing.kind]}</span>}
        {listing.bundled && <span class="chip">Comes with the game</span>}
        {time !== undefined && (
          <span class={slow ? 'chip warning' : 'chip'}>
            {slow ? 'Slow' : 'Time used'}: {duration(time)}
          </span>
        )}
        <code class="muted clip">{id}</code>
        {listing.trusted && (
          <button type="button" class="link" onClick={() => connection.reviewTrust?.(id)}>
            Stop trusting…
          </button>
        )}
      </div>
      {listing.trusted === false && (
        <ProblemCard problem={NOT_TRUSTED}>
          <button type="button" class="button accent" onClick={() => connection.reviewTrust?.(id)}>
            Review and trust…
          </button>
        </ProblemCard>
      )}
      {problems.map((problem) => (
        <ProblemCard key={problem} problem={problem} />
      ))}
      {failed && <Retry connection={connection} mod={id} />}
      {contentWarning && <ContentWarning text={contentWarning} />}
      {description && <p class="prose">{description}</p>}
      {library && <Upkeep {...library} mod={id} />}
      <Settings connection={connection} settings={settings} />
      {!enabled && !running && <p class="small muted">If this mod has settings, they show here while it is on.</p>}
      {conflicts.length > 0 && (
        <div>
          <h4>Conflicts</h4>
          <ConflictList menu={menu} conflicts={conflicts} />
        </div>
      )}
    </section>
  );
}

function Retry({ connection, mod }: Pick<PageProps, 'connection'> & { mod: string }): VNode {
  const [trying, setTrying] = useState(false);
  const shell = shellOf(connection);
  const retry = async (): Promise<void> => {
    if (trying) return;
    setTrying(true);
    shell.dismiss((notice) => notice.mod === mod);
    await shell.report(connection.retry(mod));
    setTrying(false);
  };
  return (
    <div class="row">
      <button type="button" class="button accent" aria-disabled={trying} onClick={retry}>
        <Icon name="reset" />
        {trying ? 'Trying…' : 'Try again'}
      </button>
    </div>
  );
}
