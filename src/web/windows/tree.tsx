import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Refusal } from '../../kernel/declarations.js';
import type { UiView } from '../../kernel/ui.js';
import type { Answer } from '../../kernel/windows.js';
import type { ModsConnection } from '../../runtime/menu.js';
import { Radios, Toggle } from '../controls/choices.js';
import { NumberField, Slider } from '../controls/numbers.js';
import { TextField } from '../controls/text.js';
import { shellOf } from '../shell.js';
import { type Keyed, rekey } from './identity.js';

interface TreeProps<Node = UiView> {
  connection: ModsConnection;
  /** The id of the window that it is in. */
  window: string;
  node: Node;
}

/** Draws a mod's UI tree, and sends what the player does in it. */
export function Tree({ connection, window, node }: TreeProps): VNode {
  const send = (value?: Answer['value']): Promise<Refusal | undefined> =>
    connection.answer({ window, path: node.path, ...(value !== undefined && { value }) });
  switch (node.type) {
    case 'row':
    case 'column':
      return <Box connection={connection} window={window} node={node} />;
    case 'label':
      return (
        <p
          class={`prose ${node.tone ?? ''} ${node.size ?? ''} ${node.bold ? 'bold' : ''}`}
          style={{ color: node.colour }}
        >
          {node.text}
        </p>
      );
    case 'button':
      return (
        <button
          type="button"
          class={`button ${node.tone ?? ''}`}
          disabled={node.disabled}
          onClick={() => shellOf(connection).report(send())}
        >
          {node.text}
        </button>
      );
    case 'checkbox':
      return <Toggle {...node} send={send} />;
    case 'radio':
      return <Radios {...node} send={send} />;
    case 'textInput':
      return <TextField {...node} send={send} />;
    case 'numberInput':
      return <NumberField {...node} offStep="allowed" send={send} />;
    case 'slider':
      return <Slider {...node} send={send} />;
    case 'image': {
      const url = connection.assetUrl(node.asset);
      if (!url) return <p class="muted">{node.alt}</p>;
      return <img class="picture" src={url} alt={node.alt} width={node.width} height={node.height} />;
    }
  }
}

function Box({ connection, window, node }: TreeProps<Extract<UiView, { children: unknown }>>): VNode {
  const children = useRef<Keyed[]>([]);
  children.current = rekey(children.current, node.children);
  return (
    <div class={`${node.type} ${node.align ?? ''}`}>
      {children.current.map(({ key, node: child }) => (
        <Tree key={key} connection={connection} window={window} node={child} />
      ))}
    </div>
  );
}
