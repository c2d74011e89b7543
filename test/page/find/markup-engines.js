// More markup and questions, as in markup.js: selector engines, and the states that reads give.
const { each, ofAllOrRefused, role } = require('./questions');

const list = (text) => text.trim().split(/;\s+/);
const refusals = (selectors) =>
  each(list(selectors), (p, selector) =>
    p
      .locator(selector)
      .isHidden()
      .catch(() => 'refused'),
  );
const at = (x, y, html) => `<div style="position:absolute;left:${x}px;top:${y}px">${html}</div>`;

module.exports = {
  'role=': {
    html: `<button>Save</button><button disabled>Save all</button><button aria-pressed=mixed>save</button><button hidden>Undo</button>
      <button aria-expanded=true>a]"b" (1)</button><button aria-pressed=true>en-GB</button><h1>One</h1><h2>Two</h2><div role=alert>Full</div>
      <input type=checkbox checked><input type=checkbox><i role=checkbox aria-checked=mixed>m</i><i role=tab aria-selected=TRUE>t</i><i role=tab>u</i>
      <a href=# aria-describedby="d e">x</a><p id=d>Opens <b>a</b></p><p id=e hidden>window</p><a href=# title=Tip>y</a><a href=# aria-description="New window" title=No>z</a>`,
    questions: [
      ...list(String.raw`role=button; role=BUTTON; role = alert; role=button[name="Save"]; role=button[name='save' i]; role=button[name="Save"s]; role=button[name=Save];
        role=button[name="Sav"]; role=button[name*="ave"]; role=button[name^="Save"]; role=button[name$="ALL" i]; role=button[name|="en"]; role=button[name~="all"];
        role=button[name=/^save$/i]; role=button[name=/[\]/]"b"/]; role=button[name="a]\"b\" (1)"]; role=button[ name = " Save  all " ][disabled];
        role=button[disabled=false]; role=button[pressed]; role=button[pressed="mixed"]; role=button[expanded=true]; role=button[include-hidden];
        role=button[include-hidden=false]; role=heading[level=2]; role=heading[level="1"]; role=checkbox[checked]; role=checkbox[checked=false];
        role=checkbox[checked="mixed"]; role=tab[selected]; role=link[description="Tip"]; body >> role=button >> nth=1; *css=body >> role=alert`),
      ...['window', 'opens a window', /^Tip$/, 'No'].map((description) => role('link', { description })),
      role('link', { description: 'window', exact: true }),
      role('button', { name: '' }),
      role('button', { name: '', exact: true }),
      (p) => p.locator('body').filter({ has: p.locator('role=alert') }),
      ...refusals(`role=; role=button[nmae="x"]; role=button[name]; role=button[name="x"; role=heading[level=two]; role=button[disabled="no"];
        role=button.big; label=Save; placeholder=x; Text=Save; _react=App; css:light=p; p >> foo=bar; p a=b; p::before; html/body; *css=p >> *css=b`),
    ],
  },
  engines: {
    html: `<ul><li id=a data-test=t>it's <b>that's</b><li class=a.b title=")">Buy<li><span>Buy</span><li>Buy <i>now</i></ul><p>x = y</p><hr>`,
    questions: [
      ...list(String.raw`:nth-match(.a\.b, 1); :nth-match([title=")"], 1); :nth-match(:nth-match(li, 3) > *, 1);
        *css=li >> text=now; ul >> *css=li >> span; *text=Buy; *css=li; *xpath=//li >> b; css = li; text = buy; id =a; data-test=t; xpath = //b;
        text=it's >> text=that's; text=x = y; li >> nth=1 >> visible=true; :nth-match(li, 2); :nth-match(:text("Buy"), 3); li:nth-match(li:has(*), 2) > *;
        :nth-match(b, i, 2); :nth-match(li, 9); ul >> :nth-match(li, 1); li:not(:nth-match(li, 1))`),
      ...each(['', ' ', 'buy'], (p, hasNotText) => p.locator('li').filter({ hasNotText })),
      (p) => p.locator('li', { hasNotText: '', hasText: '' }),
      ...each(['', /^$/], (p, text) => p.locator('body').getByText(text)),
      'body :text-is("")',
      (p) => p.locator('li').filter(),
      (p) => p.locator('li').filter({ visible: false }),
    ],
  },
  layout: {
    html: [
      at(400, 200, '<input id=far>'),
      at(260, 200, '<input id=close size=2>'),
      at(200, 200, '<b>Name</b>'),
      at(200, 100, '<input id=up size=2>'),
      at(0, 400, '<input id=corner size=2>'),
      at(200, 240, '<input id=down size=2>'),
    ].join(''),
    questions:
      list(`input:right-of(:text("Name")); input:right-of(b, 60); input:left-of(b); input:above(b); input:below(b); input:near(b); input:near(b, 120);
      input:right-of(b) >> nth=0; input:below(#up):above(#corner); input:near(#none)`),
  },
  'states of fields': {
    html: `<p>p</p><p contenteditable=false>locked</p><div contenteditable><b>rich</b></div><input aria-readonly=true><textarea readonly></textarea><input disabled>
      <div role=textbox>t</div><div role=textbox aria-readonly=true>r</div><div role=slider aria-disabled=TRUE>s</div><label>Name <input readonly></label><button><b>b</b></button>
      <input type=checkbox checked class=dash><input type=checkbox class=dash><div role=checkbox aria-checked=True><b>in</b></div><div role=option>o</div><div role=treeitem aria-checked=true>i</div>
      <label><b>Agree</b><input type=radio checked></label><div aria-disabled=true><p>plain</p><a href=#>link</a><div role=button><b>inner</b></div><div role=tab aria-disabled=false>t</div></div>
      <label>Size <select disabled><option>Big</select></label><script>for (const box of document.querySelectorAll('.dash')) box.indeterminate = true</script>`,
    questions: [
      ...['isEditable', 'isChecked', 'isEnabled', 'inputValue'].flatMap((method) =>
        ofAllOrRefused('p, div, b, input, textarea, label, a, button', method),
      ),
      role('checkbox', { checked: true }),
      role('checkbox', { checked: false }),
      role('option', { checked: false }),
      role('paragraph', { disabled: true }),
    ],
  },
  'hidden iframes': {
    html: ['', 'visibility:hidden', 'display:none', 'width:0;border:0']
      .map((style) => `<iframe style="${style}" srcdoc="<p>in</p>"></iframe>`)
      .join(''),
    questions: each([0, 1, 2, 3], async (p, index) => {
      const inner = p.locator('iframe').nth(index).contentFrame().locator('p');
      await inner.waitFor({ state: 'attached' });
      return inner.isVisible();
    }),
  },
};
