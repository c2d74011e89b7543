/** What each test of handles finds in the page. */
exports.CONTENT = `
  <ul><li class="a">One</li><li>Two</li><li>Three</li></ul>
  <ol><li>Other</li></ol>
  <button onclick="this.textContent = event.isTrusted ? 'Clicked' : 'Faked'">Go</button>
  <input id="name" /><input id="agree" type="checkbox" /><input id="off" disabled />
  <select><option>Red</option><option value="g">Green</option></select>
  <p hidden>Late</p>`;
