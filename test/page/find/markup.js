// Tricky markup, and questions to ask of it. A string is a selector; a function gets the page.
// A locator is answered by the elements that it matches, anything else by its value.
const { each, named, ofAll, role } = require('./questions');

const shadow = (html) => `<template shadowrootmode="open">${html}</template>`;

const ROLES =
  `alert article banner blockquote button caption cell checkbox code columnheader combobox complementary
  contentinfo definition dialog figure form grid gridcell group heading img link list listbox listitem main math meter
  navigation option paragraph presentation progressbar radio region row rowgroup rowheader search searchbox
  separator slider spinbutton status switch table term textbox`.split(/\s+/);

module.exports = {
  text: {
    html: `<p>  Hello
      <b>big</b>&nbsp;world </p><div>Save<span> all</span></div><div><span>Save</span></div><i>sa&shy;ve</i>
      <input type=submit value="Save it"><input value=Save><script>"Save"</script><p hidden>Save me</p>
      <div>Total <b>Total</b></div><p>He said "hi" &lt;b&gt; \\ it's >> ok</p><textarea>Save note</textarea>
      <button>Log in<span>now</span></button><p>a<br>b</p><input type=reset value="Save not"><p>ÉCOLE</p>`,
    questions: [
      ...each(
        [
          'hello big world',
          'Save',
          'Total',
          '"hi" <b> \\ it\'s >>',
          'ab',
          'école',
          /^Save$/,
          /save/gi,
          /big\sworld/,
          /^Hello/,
          /Hello big/,
        ],
        (p, text) => p.getByText(text),
      ),
      ...each(['Hello big world', 'Save', 'Save all', 'Log in', 'save', 'Total'], (p, text) =>
        p.getByText(text, { exact: true }),
      ),
      ...each(['BIG world', /Hello big/, /^Save$/, ''], (p, hasText) =>
        p.locator('p, div').filter({ hasText }),
      ),
      (p) => p.locator('div', { hasNotText: 'all' }),
      (p) => p.locator('div').filter({ has: p.getByText('Save', { exact: true }) }),
      (p) => p.locator('span').getByText('Save'),
      ...[
        'text=save',
        'text="Save"',
        'text="Log in"',
        '"Save"',
        'text=/^sa.e$/i',
        "text=it's",
        'div >> text=all',
        'div>>span',
        ':text("all")',
        'button:text-is("Log in")',
        'div:has-text("save")',
        'span:text-matches("^s.ve", "i")',
        'p >> visible=true',
      ],
    ],
  },
  css: {
    html: `<ul id="1st" class="a:b w-1/2"><li class=on data-x='a"b' data-testid=one>A<li data-x="a, b]" lang=en-GB>B<b>!</b><li hidden data-x=UP>C</ul>
      <svg viewBox="0 0 1 1"><linearGradient id=g /><foreignObject></foreignObject></svg><p id="é.x">x</p><p class="😀" data-e="">y</p>
      <form><input name=id><input name=children><button>Go</button></form>`,
    questions: [
      ...String.raw`#\31 st; .a\:b; .w-1\/2; #é\.x; .😀; [data-x='a"b']; [data-x="a\"b"]; [data-x="a, b]"]; [data-x=up i]; [data-x=up]; [lang|=en]; [data-e=""];
        li:not(.on); li:not(.on, [hidden]); ul:has(> .on); li:has(+ [hidden]); :is(ul, p) > :where(.on); li:nth-child(2n + 1); li:nth-child(1 of :not(.on));
        LI; linearGradient; svg[viewBox]; li:visible; li:not(:visible); li:not(:has-text("A")); ul:has(li:text("B")); :is(li:has-text("A"), p); li ~ li; .on+li;
        p, li; ul *; :root; css=li >> nth=-1; //li[2]; xpath=//b/..; b >> ..; id=g; data-testid=one; form button; form > input; ul:has(.a\:b); :not(#\31 st) > li`.split(
        /;\s+/,
      ),
      ...each(['> li', ':scope > .on', 'ul li', ':scope', 'body li', '//b', '+ svg'], (p, css) =>
        p.locator('ul').locator(css),
      ),
      (p) => p.locator('li').nth(-2),
      (p) => p.locator('li').nth(-9),
      (p) => p.locator('li').nth(9),
      (p) => p.locator('p').or(p.locator('li')).first(),
      (p) => p.locator('li').and(p.getByTestId('one')),
      (p) => p.locator('li').filter({ hasNot: p.locator('b') }),
      (p) => p.getByText('Go'),
      role('button'),
    ],
  },
  labels: {
    html: `<label>Name <input placeholder=" Your  name"></label><label for=b>E-mail *</label><input id=b type=email title=Mail><label for=b>Work</label>
      <span id=x>First</span><span id=y hidden>Last</span><input aria-labelledby="x y" aria-label=Other><div aria-label="Name tag">t</div>
      <label>Size <select><option>Big</select></label><label for=no>Lost</label><img alt="A  cat" src=data:,><input type=password placeholder=Secret>
      <input placeholder=Hint title=Tip><i data-testid="a b"></i><i data-testid="a  b"></i><i data-testid="A b"></i>`,
    questions: [
      ...each(['name', 'Work', 'Last', 'Other', 'Size', 'Lost', /^E-mail/], (p, text) => p.getByLabel(text)),
      ...each(['Name', 'Size', 'First', 'E-mail *'], (p, text) => p.getByLabel(text, { exact: true })),
      (p) => p.getByPlaceholder('your'),
      (p) => p.getByAltText('CAT'),
      (p) => p.getByTitle('Mail', { exact: true }),
      ...each(['a b', 'a  b', 'a', /^a/], (p, id) => p.getByTestId(id)),
      ...named('textbox', 'Name', 'E-mail * Work', 'First Last', 'Secret', 'Tip', 'Hint'),
      ...named('combobox', 'Size'),
    ],
  },
  roles: {
    html: `<header>h</header><main><header>i</header><footer>f</footer><aside>a</aside></main><footer>g</footer><div role=main><header>j</header></div><nav>n</nav>
      <section>s</section><section aria-label=S>s</section><form>f</form><form aria-label=F></form><a>no</a><a href=#>yes</a><hr><article>a</article>
      <img src=data:, alt=""><img src=data:, alt=x><img src=data:, alt="" title=t><svg></svg><dl><dt>t<dd>d</dl><menu><li>m</menu><ul role=none><li>n</ul>
      ${'text search number range checkbox radio file color date password image hidden reset nonsense'.replace(/\w+/g, '<input type=$&>')}
      <input list=l><datalist id=l><option>o</datalist><input list=none><select><optgroup label=g><option>1</optgroup></select><select size=3><option>2</select>
      <details><summary>Sum</summary><button>in</button></details><fieldset><legend>L</legend></fieldset><output>o</output><progress></progress><meter></meter>
      <dialog open>d</dialog><dialog>e</dialog><figure>f</figure><div role="fancy switch">s</div><button role=none>b</button><h2 role=presentation>p</h2>
      <button role=nonsense>n</button><div contenteditable>c</div><address>a</address><textarea></textarea><math></math><p role="alert status">a</p>`,
    questions: ROLES.map((name) => role(name)),
  },
  tables: {
    html: `<table><caption>Prices</caption><thead><tr><th>Item<th>Cost<tbody><tr><th>Tea<td>2<tr><td>Jam<th>3<tr><th scope=row>Egg<th scope=col>4</table>
      <table role=grid><tr><td>g</table><table role=presentation><tr><td>p</table><table><tr><td><th>A<th>B</table><table><tr><th>Only</table>`,
    questions: [
      ...'table row rowgroup cell gridcell columnheader rowheader'.split(' ').map((name) => role(name)),
      ...named('row', 'Tea 2', 'Item Cost'),
      ...named('table', 'Prices'),
    ],
  },
  names: {
    html: String.raw`<style>.i::before{content:"Add "}.q::after{content:"\f101" / "star"}.h::before{content:"no";display:none}</style><button class=i>one</button><button class=q>A</button><button class=h>H</button>
      <button><img alt=Print src=data:,></button><button><svg><title>Close</title></svg></button><button title=Tip></button><button>a<b>b</b><div>c</div></button>
      <button>Go<span hidden>no</span><span aria-hidden=true>x</span></button><button>"Q" &lt;b&gt; \ '</button><input type=submit><input type=image alt=Map>
      <button>x<br>y</button><button><i title=Trash></i></button><button>Buy <b>it </b>now</button><button><span aria-label=Inner>z</span></button>
      <button><span style="display:contents">p</span>q</button><button hidden>Gone</button><input type=file><label>Up <input type=file></label><button><span>m</span><span> </span><span>n</span></button>`,
    questions: [
      ...named(
        'button',
        'Add one',
        'A star',
        'H',
        'Print',
        'Close',
        'Tip',
        'ab c',
        'Go',
        '"Q" <b> \\ \'',
        'Submit',
        'Map',
        'x y',
        'Trash',
        'Buy it now',
        'Inner',
        'p q',
        'Choose File',
        'Up',
        'm n',
      ),
      role('button', { name: 'gone', includeHidden: true }),
      role('button', { name: /^go$/i }),
    ],
  },
  states: {
    html: `<input type=checkbox checked><input type=checkbox><div role=checkbox aria-checked=mixed>m</div><div role=switch aria-checked=true>s</div>
      <button disabled><b>d</b></button><fieldset disabled><legend><button>l</button></legend><button>f</button><a href=#>a</a></fieldset><div aria-disabled=true><button>a</button></div>
      <button aria-pressed=true aria-expanded=false>p</button><button aria-pressed=mixed aria-expanded=true>q</button><h1>1</h1><h2 aria-level=4>2</h2><div role=heading aria-level=2>3</div>
      <select><option>a<option selected>b<option disabled>c</select><div role=tab aria-selected=true>t</div><div role=tab>u</div><input readonly>
      <button style="visibility:hidden">v<a href=# style="visibility:visible">w</a></button><button style="opacity:0">o</button><div aria-hidden=true><button>h</button></div>
      <div style="display:contents"><i>c</i></div><div style="display:contents"></div><a href=# style="display:contents">k</a><div inert><button>i</button></div><a href=#></a>
      <div style="content-visibility:hidden"><button>c</button></div><select hidden><option>z</select>`,
    questions: [
      ...[true, false].flatMap((on) => [
        role('checkbox', { checked: on }),
        role('switch', { checked: on }),
        role('button', { disabled: on }),
        role('button', { pressed: on }),
        role('button', { expanded: on }),
        role('option', { selected: on }),
        role('tab', { selected: on }),
        role('link', { disabled: on }),
      ]),
      ...[1, 2, 4].map((level) => role('heading', { level })),
      role('button', { includeHidden: true }),
      ofAll('body *', 'isVisible'),
      ofAll('button, input, option, a, select', 'isEnabled'),
      ofAll('[type=checkbox], [aria-checked]', 'isChecked'),
      ofAll('input, select', 'isEditable'),
      ofAll('input, select', 'inputValue'),
      (p) => p.locator('button').allInnerTexts(),
    ],
  },
  quoting: {
    html: String.raw`<ul><li title="a>>b">Save (1)<li>smile :)<li>say "hi"<li>it's<li>C:\dir<li>v1.5, #2<li>12<li><ul><li class=x>in</ul></ul>
      <a href="/a.1#2" class="md:w-1/2 [&>p]:x">x</a><my-el id="a:b">y</my-el><input placeholder=p required>`,
    questions:
      String.raw`li:has-text("Save (1)"); li:has-text(":)"); li:has-text("say \"hi\""); li:has-text('it\'s'); li:has-text("it's");
      li:has-text("C:\\dir"); li:has-text("1.5, #2"); li:text-matches("^\\d+$"); text="say \"hi\""; text='it\'s'; text="C:\\dir"; text="smile :)";
      text=Save (1); text=/\d\.\d/; [title="a>>b"]; [href$=".1#2"]; .md\:w-1\/2; .\[\&\>p\]\:x; #a\:b; li:has(ul li); li:has(:scope > ul);
      ul:has(ul .x); li:not(ul ul li); li:not(:has(*)):last-child; li:nth-last-of-type(-n+2); input:placeholder-shown:required; li:HAS(.x);
      a:not([href^="/b"]); li:first-child >> text="in"; li >> "in"; li:has-text("")`.split(/;\s+/),
  },
  'shadow roots': {
    html: `<x-card class=c>${shadow(`<style>b{color:red}</style><h2>Title <slot name=t></slot></h2><button><slot></slot></button><x-in>${shadow('<label for=i>Deep</label><input id=i><b>bold</b>')}</x-in>`)}<span slot=t>One</span>Press<a href=# slot=none>unslotted</a></x-card>
      <button>Open <span><x-t>${shadow('file')}</x-t></span></button><x-b role=button>${shadow('<i>Host</i> <slot>fallback</slot>')}</x-b><b>light</b>
      <x-h>${shadow('<div hidden><slot></slot></div>')}<button>unseen</button></x-h>`,
    questions: [
      ...[
        '.c b',
        '.c > button',
        'x-card x-in > input',
        'x-card:has(input)',
        'x-card:has(> h2)',
        ':is(.c b)',
        'b:not(.c *)',
        'h2 + button',
        'b',
        'x-card *',
        'button',
      ],
      ...each(['Title', 'Press', 'Open file', 'bold', 'color', 'Title One', 'Host'], (p, text) =>
        p.getByText(text),
      ),
      ...named('button', 'Press', 'Open file', 'Host fallback', 'unseen'),
      ...named('heading', 'Title One'),
      ...named('textbox', 'Deep'),
      role('link'),
      (p) => p.getByLabel('Deep'),
      (p) => p.locator('x-card').filter({ hasText: 'bold' }),
    ],
  },
};
