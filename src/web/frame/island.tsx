import { type ComponentChildren, createPortal, h, type VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { belongsToControl } from '../keys.js';
import { styleSheet } from '../styles/sheet.js';

/** Draws its children in a shadow root, where the page's CSS cannot reach them and ours cannot reach the page. */
export function Island({ children }: { children: ComponentChildren }): VNode {
  const host = useRef<HTMLElement>(null);
  const [root, setRoot] = useState<HTMLElement>();
  useLayoutEffect(() => {
    if (!host.current) return;
    const shadow = host.current.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [styleSheet()];
    const inside = shadow.appendChild(document.createElement('div'));
    inside.className = 'island';
    // The page cannot see that the focus is in one of our fields, so it must not hear what is typed there.
    for (const type of ['keydown', 'keypress'] as const) {
      inside.addEventListener(type, (event) => belongsToControl(event) && event.stopPropagation());
    }
    setRoot(inside);
  }, []);
  return (
    <>
      {h('modloom-ui', { ref: host })}
      {root && createPortal(children, root)}
    </>
  );
}

/** Lies over the whole page, whatever the page's stacking and transforms, and lets the pointer through. */
export function Overlay({ children }: { children: ComponentChildren }): VNode {
  const overlay = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (overlay.current?.isConnected) overlay.current.showPopover();
  }, []);
  return (
    <div class="overlay" popover="manual" ref={overlay}>
      {children}
    </div>
  );
}

/** Inline styles for an element of ours that has to stand in the page itself, where its rules would apply. */
export function unstyled(...declarations: string[]): string {
  return ['all: initial', ...declarations].map((declaration) => `${declaration} !important`).join(';');
}
