// Each question is [answer, selector, matcher, ...arguments]; a selector of null stands for the page.
// The answer is what passes: the matcher (YES), its `.not` (NO), or NEITHER. REFUSED is an error with no wait.
const [YES, NO, NEITHER, REFUSED] = ['yes', 'no', 'neither', 'refused'];

const html = `
<style>#styled { color: red } #styled::before { content: "x"; color: blue }</style>
<p id=text>  Hello
  <b>big</b>&nbsp;world<span hidden>!</span><script>0</script></p>
<ul><li class="a b">One</li><li class=b>Two</li><li>Three</li></ul>
<div id=host><template shadowrootmode=open>Shade</template></div>
<div id=blank> </div><div id=none hidden>gone</div><div id=styled data-x="Ab c" data-empty>s</div>
<label id=label>Name <input id=name value=" Ada " title=Tip></label>
<input id=bare readonly><input id=off disabled><div id=aria role=button aria-disabled=true>Go</div>
<input id=on type=checkbox checked><input id=mixed type=checkbox><div id=half role=checkbox aria-checked=mixed>h</div>
<select id=many multiple><option selected>r<option>g<option selected>b</select><select id=one><option>r</select>
<input id=bad aria-invalid=true aria-errormessage=why aria-describedby=why><i id=why>Too  short</i>
<input id=good aria-errormessage=why><input id=needed required aria-errormessage=why>
<button id=unseen hidden>Unseen</button>
<iframe id=frame srcdoc="<p>In</p>" height=40></iframe>
<div id=cut style="position:fixed;top:-50px;height:100px;width:9px"></div>
<div id=far style="position:absolute;top:9000px">far</div>
<script>
  mixed.indeterminate = true;
  styled.data = { list: [1, { at: new Date(5) }], none: null };
  document.querySelector('#name').focus();
  document.title = 'My  page';
  history.replaceState(null, '', '/Path?q=1');
  host.shadowRoot ?? (host.attachShadow({ mode: 'open' }).textContent = 'Shade');
</script>`;

const questions = [
  [YES, '#none', 'toBeAttached'],
  [NO, '#absent', 'toBeAttached'],
  [YES, '#absent', 'toBeAttached', { attached: false }],
  [YES, '#text', 'toBeVisible'],
  [NO, '#none', 'toBeVisible'],
  [NO, '#absent', 'toBeVisible'],
  [YES, '#blank', 'toBeVisible', { visible: false }],
  [REFUSED, 'li', 'toBeVisible'],
  [YES, '#absent', 'toBeHidden'],
  [NO, '#text', 'toBeHidden'],
  [REFUSED, '[hidden]', 'toBeHidden'],
  [YES, '#name', 'toBeEnabled'],
  [YES, '#off', 'toBeEnabled', { enabled: false }],
  [YES, '#aria', 'toBeDisabled'],
  [NO, '#text', 'toBeDisabled'],
  [NEITHER, '#absent', 'toBeDisabled'],
  [YES, '#name', 'toBeEditable'],
  [NO, '#off', 'toBeEditable'],
  [YES, '#bare', 'toBeEditable', { editable: false }],
  [REFUSED, '#text', 'toBeEditable'],
  [YES, '#blank', 'toBeEmpty'],
  [YES, '#bare', 'toBeEmpty'],
  [NO, '#name', 'toBeEmpty'],
  [NEITHER, '#absent', 'toBeEmpty'],
  [YES, '#name', 'toBeFocused'],
  [NO, '#bare', 'toBeFocused'],
  [NEITHER, '#absent', 'toBeFocused'],
  [YES, '#on', 'toBeChecked'],
  [NO, '#on', 'toBeChecked', { checked: false }],
  [NO, '#mixed', 'toBeChecked'],
  [YES, '#mixed', 'toBeChecked', { indeterminate: true }],
  [YES, '#half', 'toBeChecked', { indeterminate: true }],
  [NO, '#on', 'toBeChecked', { indeterminate: true }],
  [REFUSED, '#on', 'toBeChecked', { indeterminate: true, checked: false }],
  [REFUSED, '#text', 'toBeChecked'],
  [YES, '#cut', 'toBeInViewport'],
  [YES, '#cut', 'toBeInViewport', { ratio: 0.5 }],
  [NO, '#cut', 'toBeInViewport', { ratio: 0.6 }],
  [NO, '#far', 'toBeInViewport'],
  [NO, '#absent', 'toBeInViewport'],
  [YES, 'li', 'toHaveCount', 3],
  [NO, 'li', 'toHaveCount', 0],
  [YES, '#absent', 'toHaveCount', 0],
  [YES, '#text', 'toHaveText', ' Hello big   world!'],
  [NO, '#text', 'toHaveText', 'Hello big'],
  [NO, '#text', 'toHaveText', 'hello big world!'],
  [YES, '#text', 'toHaveText', 'hello big world!', { ignoreCase: true }],
  [YES, '#text', 'toHaveText', 'Hello big world', { useInnerText: true }],
  [NO, '#text', 'toHaveText', /Hello big/],
  [YES, '#text', 'toHaveText', /Hello\s+big/g],
  [YES, '#text', 'toHaveText', /hello/, { ignoreCase: true }],
  [NO, '#text', 'toHaveText', /hello/i, { ignoreCase: false }],
  [YES, '#host', 'toHaveText', 'Shade'],
  [YES, '#blank', 'toHaveText', ''],
  [NEITHER, '#absent', 'toHaveText', ''],
  [REFUSED, 'li', 'toHaveText', 'One'],
  [REFUSED, '#text', 'toHaveText', 1],
  [YES, 'li', 'toHaveText', ['One', /w/, 'Three']],
  [NO, 'li', 'toHaveText', ['One', 'Two']],
  [NO, 'li', 'toHaveText', ['Two', 'One', 'Three']],
  [NO, 'li', 'toHaveText', []],
  [YES, '#absent', 'toHaveText', []],
  [NO, '#absent', 'toHaveText', ['One']],
  [YES, '#text', 'toContainText', 'o big w'],
  [NO, '#text', 'toContainText', 'BIG'],
  [NEITHER, '#absent', 'toContainText', 'x'],
  [YES, 'li', 'toContainText', ['On', 'ree']],
  [NO, 'li', 'toContainText', ['ree', 'On']],
  [NO, 'li', 'toContainText', ['On', 'ne']],
  [YES, 'li', 'toContainText', []],
  [YES, '.a', 'toHaveClass', 'a b'],
  [NO, '.a', 'toHaveClass', 'b a'],
  [YES, 'li', 'toHaveClass', [/a/, 'b', '']],
  [YES, '.a', 'toContainClass', ' b  a'],
  [NO, '.a', 'toContainClass', 'a c'],
  [YES, '.b', 'toContainClass', ['a', 'b']],
  [NO, '.b', 'toContainClass', ['b']],
  [REFUSED, '.a', 'toContainClass', /a/],
  [YES, '#text', 'toHaveId', /^te/],
  [NO, '#text', 'toHaveId', 'te'],
  [YES, '#name', 'toHaveValue', ' Ada '],
  [NO, '#name', 'toHaveValue', 'Ada'],
  [YES, '#label', 'toHaveValue', /Ada/],
  [REFUSED, '#text', 'toHaveValue', ''],
  [YES, '#many', 'toHaveValues', ['r', /b/]],
  [NO, '#many', 'toHaveValues', ['r']],
  [NEITHER, '#absent', 'toHaveValues', []],
  [REFUSED, '#one', 'toHaveValues', ['r']],
  [YES, '#styled', 'toHaveAttribute', 'data-empty'],
  [NO, '#styled', 'toHaveAttribute', 'data-no'],
  [NO, '#styled', 'toHaveAttribute', 'data-no', ''],
  [YES, '#styled', 'toHaveAttribute', 'data-empty', ''],
  [NO, '#styled', 'toHaveAttribute', 'data-x', 'Ab  c'],
  [YES, '#styled', 'toHaveAttribute', 'data-x', 'ab C', { ignoreCase: true }],
  [YES, '#styled', 'toHaveCSS', 'color', 'rgb(255, 0, 0)'],
  [NO, '#styled', 'toHaveCSS', 'color', 'red'],
  [YES, '#styled', 'toHaveCSS', 'color', /0, 255/, { pseudo: 'before' }],
  [YES, '#styled', 'toHaveJSProperty', 'data.list', [1, { at: new Date(5) }]],
  [NO, '#styled', 'toHaveJSProperty', 'data.list', [1]],
  [NO, '#styled', 'toHaveJSProperty', 'data.none', undefined],
  [NO, '#styled', 'toHaveJSProperty', 'no.such', 1],
  [NEITHER, '#absent', 'toHaveJSProperty', 'id', 'absent'],
  [REFUSED, 'li', 'toHaveJSProperty', 'id', ''],
  [YES, '#aria', 'toHaveRole', 'button'],
  [NO, '#on', 'toHaveRole', 'button'],
  [REFUSED, '#aria', 'toHaveRole', /button/],
  [YES, '#name', 'toHaveAccessibleName', 'name', { ignoreCase: true }],
  [NO, '#aria', 'toHaveAccessibleName', 'G'],
  [YES, '#unseen', 'toHaveAccessibleName', ''],
  [YES, '#name', 'toHaveAccessibleDescription', 'Tip'],
  [YES, '#bad', 'toHaveAccessibleDescription', /Too short/],
  [YES, '#bad', 'toHaveAccessibleErrorMessage', 'Too short'],
  [NO, '#good', 'toHaveAccessibleErrorMessage', 'Too short'],
  [YES, '#needed', 'toHaveAccessibleErrorMessage', 'Too short'],
  [YES, ['#frame', 'p'], 'toHaveText', 'In'],
  [NO, ['#absent', 'p'], 'toBeVisible'],
  [YES, ['#absent', 'p'], 'toHaveCount', 0],
  [NEITHER, ['#absent', 'p'], 'toHaveText', 'In'],
  [YES, null, 'toHaveTitle', ' My   page'],
  [NO, null, 'toHaveTitle', 'My'],
  [YES, null, 'toHaveURL', /\/Path\?q=1$/],
  [NO, null, 'toHaveURL', '**/Path?q=1'],
  [YES, null, 'toHaveURL', /path/, { ignoreCase: true }],
  [YES, null, 'toHaveURL', (url) => url.searchParams.get('q') === '1'],
  [NO, null, 'toHaveURL', (url) => url.pathname === '/path'],
  [YES, null, 'toHaveURL', (url) => url.pathname === '/path', { ignoreCase: true }],
];

module.exports = { html, questions, YES, NO, NEITHER, REFUSED };
