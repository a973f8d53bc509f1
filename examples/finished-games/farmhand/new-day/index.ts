import { defineMod } from 'modloom/page';

export default defineMod((mod) => {
  const banner = document.createElement('output');
  banner.id = 'new-day';
  banner.hidden = true;
  banner.style.cssText =
    'position:fixed;top:72px;left:50%;translate:-50%;z-index:9999;padding:8px 16px;border-radius:8px;background:#274e13;color:#fff;font:16px system-ui;pointer-events:none';

  mod.page.append('body', banner);

  // The hooked function turns today's state of the farm into tomorrow's.
  mod.page.hook('newDay', ({ result }) => {
    const { dayCount } = result as { dayCount: number };
    mod.log.info(`Day ${dayCount} begins.`);
    banner.textContent = `Good morning! It is day ${dayCount}.`;
    banner.hidden = false;
  });
});
