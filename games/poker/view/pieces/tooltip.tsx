import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const GAP = 10;

/** Shows beside the button before it while that is hovered or has keyboard focus. Escape puts it away. */
export function Tooltip({ id, children }: { id: string; children: ComponentChildren }): JSX.Element {
  const ref = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const tip = ref.current;
    const anchor = tip?.previousElementSibling;
    if (!tip || !anchor) return;
    const show = (): void => {
      tip.togglePopover(true);
      place(tip, anchor.getBoundingClientRect());
    };
    const hide = (): void => void tip.togglePopover(false);
    const listening = new AbortController();
    const options = { signal: listening.signal };
    anchor.addEventListener('mouseenter', show, options);
    anchor.addEventListener('focus', () => anchor.matches(':focus-visible') && show(), options);
    for (const type of ['mouseleave', 'blur']) anchor.addEventListener(type, hide, options);
    document.addEventListener('dragstart', hide, options);
    document.addEventListener('keydown', ({ key }) => key === 'Escape' && hide(), options);
    return () => listening.abort();
  }, []);

  return (
    <span ref={ref} id={id} class="tooltip" role="tooltip" popover="manual">
      {children}
    </span>
  );
}

/** Above where there is room. Below, it leaves space for the buttons under a selected joker. */
function place(tip: HTMLElement, anchor: DOMRect): void {
  const { offsetWidth: width, offsetHeight: height } = tip;
  const centred = anchor.left + (anchor.width - width) / 2;
  const above = anchor.top - height - 2 * GAP;
  tip.style.left = `${Math.max(GAP, Math.min(centred, innerWidth - width - GAP))}px`;
  tip.style.top = `${above > 4 * GAP ? above : anchor.bottom + anchor.height * 0.36}px`;
}
