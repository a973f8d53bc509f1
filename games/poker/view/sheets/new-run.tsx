import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Choices, Described } from '../../rules/view-types.js';
import { Credit, Prose } from '../pieces/description.js';
import { Back } from '../pieces/face.js';
import { useTable } from '../table-context.js';
import { Sheet } from './sheet.js';

const NO_CHALLENGE: Described = { key: '', name: 'None', text: '' };

export function NewRun({ close }: { close: () => void }): JSX.Element {
  const { game, view, selection } = useTable();
  const [choices, setChoices] = useState<Choices>({ decks: [view.deck], stakes: [view.stake], challenges: [] });
  const [deck, setDeck] = useState(view.deck.key);
  const [stake, setStake] = useState(view.stake.key);
  const [challenge, setChallenge] = useState(view.challenge?.key ?? '');
  const [seed, setSeed] = useState('');
  const [refusal, setRefusal] = useState<string>();
  useEffect(() => void game.query<Choices>('choices').then((answer) => answer && setChoices(answer)), [game]);

  const challenged = choices.challenges.some(({ key }) => key === challenge);

  const start = async (event: Event): Promise<void> => {
    event.preventDefault();
    const typed = seed.trim().toUpperCase();
    const options = challenged ? { challenge } : { deck, stake };
    const refused = await game.newRun({ ...(typed !== '' && { seed: typed }), options });
    if (refused) return setRefusal(refused.message);
    selection.clear();
    close();
  };

  return (
    <Sheet title="New run" close={close} first="input">
      <form class="new-run" onSubmit={start}>
        <span class="face">
          <Back
            deck={[...choices.challenges, ...choices.decks].find(({ key }) => key === (challenge || deck)) ?? view.deck}
          />
        </span>
        <div>
          {choices.challenges.length > 0 && (
            <Choice
              label="Challenge"
              options={[NO_CHALLENGE, ...choices.challenges]}
              value={challenge}
              choose={setChallenge}
            />
          )}
          {!challenged && (
            <>
              <Choice label="Deck" options={choices.decks} value={deck} choose={setDeck} />
              <Choice label="Stake" options={choices.stakes} value={stake} choose={setStake} />
            </>
          )}
          <label class="field">
            Seed
            <input
              class="seed"
              value={seed}
              placeholder="Random"
              autocomplete="off"
              spellcheck={false}
              onInput={(event) => setSeed(event.currentTarget.value)}
            />
          </label>
          <p class="field-note">The same seed deals the same run. Starting replaces the run you are in.</p>
          <div role="alert">{refusal && <p class="refusal">{refusal}</p>}</div>
          <button type="submit" class="button" data-tone="gold">
            Start run
          </button>
        </div>
      </form>
    </Sheet>
  );
}

interface ChoiceProps {
  label: string;
  options: Described[];
  value: string;
  choose: (key: string) => void;
}

function Choice({ label, options, value, choose }: ChoiceProps): JSX.Element {
  const chosen = options.find(({ key }) => key === value);
  return (
    <>
      <label class="field">
        {label}
        <select value={value} onChange={(event) => choose(event.currentTarget.value)}>
          {options.map(({ key, name }) => (
            <option key={key} value={key}>
              {name}
            </option>
          ))}
        </select>
      </label>
      {chosen && (
        <p class="field-note">
          <Prose text={chosen.text} /> <Credit of={chosen} />
        </p>
      )}
    </>
  );
}
