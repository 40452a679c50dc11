import { expect, test } from 'vitest';
import { openWindow, useBrowser } from '../window/page.js';

useBrowser();

test('the lab follows its sliders, marks a bad stencil, and runs and cancels experiments', async () => {
  const { page, click, see, choose, unnamedControls } = await openWindow();
  const row = (name) => page.getByRole('row', { name, exact: true }).waitFor();
  const courant = page.getByRole('slider', { name: 'Courant number' });
  await click('Lab');
  await row('Numerical diffusion [m²/s] 0.0025');
  await courant.press('ArrowRight');
  await row('Numerical diffusion [m²/s] 0.00225');
  await courant.press('End');
  await see('The scheme is unstable at this step');

  await choose('Scheme', 'Your own stencil');
  const stencil = page.getByRole('textbox', { name: 'Stencil' });
  await stencil.fill('u[n+1,i] = u[n,i]^2');
  await see('The stencil is not linear in u.');
  await stencil.fill('u[n+1,i] + Cr*(u[n+1,i] - u[n+1,i-1]) = u[n,i]');
  await row('Largest stable Courant number no limit');
  // Vuetify wraps each named select in a combobox of its own, with no name.
  expect((await unnamedControls()).filter((control) => control !== '- combobox:')).toEqual([]);

  await choose('Topic', 'Kovasznay flow');
  await click('Run experiment');
  await click('Cancel experiment');
  await choose('Topic', 'Steepening Gaussian');
  await click('Run experiment');
  await page.getByRole('row', { name: /^PESM 1\.9868 / }).waitFor();
});
