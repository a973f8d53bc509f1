import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const GAP = 10;

/** Shows beside the button before it while that is hovered, has keyboard focus or was last tapped. Escape puts it away. */
export function Tooltip({ id, children }: { id: string; children: ComponentChildren }): JSX.Element {
  const ref = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const tip = ref.current;
    const anchor = tip?.previousElementSibling;
    if (!tip || !(anchor instanceof HTMLElement)) return;
    const show = (): void => {
      tip.togglePopover(true);
      place(tip, anchor);
    };
    const hide = (): void => void tip.togglePopover(false);
    const listening = new AbortController();
    const options = { signal: listening.signal };
    let touched = false;
    const press = ({ target, pointerType }: PointerEvent): void => {
      touched = pointerType === 'touch';
      if (!(target instanceof Node && anchor.contains(target))) hide();
    };
    // The click has by then selected the piece, which moves it and may bring out its buttons.
    const settle = (): void => {
      if (!tip.isConnected) return;
      if (touched ? anchor.ariaPressed !== 'false' : tip.matches(':popover-open')) show();
      else hide();
    };
    document.addEventListener('pointerdown', press, options);
    anchor.addEventListener('click', () => requestAnimationFrame(settle), options);
    anchor.addEventListener('pointerenter', (event) => isHover(event) && show(), options);
    anchor.addEventListener('pointerleave', ({ pointerType }) => pointerType !== 'touch' && hide(), options);
    anchor.addEventListener('focus', () => anchor.matches(':focus-visible') && show(), options);
    anchor.addEventListener('blur', hide, options);
    document.addEventListener('keydown', ({ key }) => key === 'Escape' && hide(), options);
    return () => listening.abort();
  }, []);

  return (
    <span ref={ref} id={id} class="tooltip" role="tooltip" popover="manual">
      {children}
    </span>
  );
}

const isHover = ({ pointerType, buttons }: PointerEvent): boolean => pointerType !== 'touch' && buttons === 0;

/** Above where there is room. On the shelf it goes below, clear of a joker's live value and buttons. */
function place(tip: HTMLElement, anchor: HTMLElement): void {
  const { offsetWidth: width, offsetHeight: height } = tip;
  const box = anchor.getBoundingClientRect();
  const centred = box.left + (box.width - width) / 2;
  const above = box.top - height - 2 * GAP;
  const beside = [...(anchor.parentElement?.children ?? [])].filter((part) => part !== tip);
  const below = Math.max(...beside.map((part) => part.getBoundingClientRect().bottom)) + GAP;
  const top = above > 4 * GAP && !anchor.closest('.shelf') ? above : below;
  tip.style.left = `${Math.max(GAP, Math.min(centred, innerWidth - width - GAP))}px`;
  tip.style.top = `${Math.max(GAP, Math.min(top, innerHeight - height - GAP))}px`;
}
