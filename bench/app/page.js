window.state = { clicks: 0, name: 'bench' };
document.querySelector('#count').addEventListener('click', () => window.state.clicks++);

window.makeObjects = (count) => {
  window.objects = Array.from({ length: count }, (_, id) => ({
    id,
    title: `Item ${id}`,
    done: id % 3 === 0,
  }));
};
window.makeBytes = (count) => {
  window.bytes = new Uint8Array(count).map((_, index) => index * 31);
};
// Five elements a row.
window.makeElements = (count) => {
  const row = (_, id) =>
    `<li><label><input type="checkbox">Done ${id}</label><b>Item</b><button>Remove ${id}</button></li>`;
  document.querySelector('main').innerHTML = `<ul>${Array.from({ length: count / 5 }, row).join('')}</ul>`;
};
window.appearAfter = (ms) => {
  const main = document.querySelector('main');
  main.textContent = '';
  window.appearedAt = 0;
  setTimeout(() => {
    main.innerHTML = '<p id="late">Late</p>';
    window.appearedAt = Date.now();
  }, ms);
};

if (typeof require === 'function') require(process.env.BENCH_PENNING).try_server(window);
