import { useEffect, useState } from 'preact/hooks';

/** Whether a gamepad is there. A browser tells of one only when a button of it has been pressed. */
export function useHasPad(): boolean {
  const [hasPad, setHasPad] = useState(false);
  useEffect(() => {
    const ending = new AbortController();
    const look = (): void => setHasPad(navigator.getGamepads().some(Boolean));
    for (const type of ['gamepadconnected', 'gamepaddisconnected']) addEventListener(type, look, ending);
    return () => ending.abort();
  }, []);
  return hasPad;
}
