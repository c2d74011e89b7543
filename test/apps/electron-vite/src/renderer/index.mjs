document.querySelector('button').addEventListener('click', async () => {
  const { show } = await import('./show.mjs');
  show(await window.api.choose('Open a note'));
});
