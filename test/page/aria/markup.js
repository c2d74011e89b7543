// Pages whose aria snapshots are compared with Playwright's.
const texts = [
  ...[
    'a: b',
    'a:b',
    'a:',
    '- a',
    '-a',
    'a #b',
    'a#b',
    '#a',
    '12',
    '1.5e3',
    '0x1f',
    '1,5',
    'true',
    'No',
    'y',
    'null',
    '~',
  ],
  ...[
    '[a]',
    'a [b]',
    '{a}',
    'a}',
    'a`b',
    '"a"',
    'a "b"',
    "it's",
    "'a",
    'a\\b',
    '*a',
    '&amp;a',
    '!a',
    '?a',
    '>a',
    '|a',
    '@a',
  ],
  ...[
    '%a',
    ',a',
    ']a',
    ':a',
    '/a/',
    '/',
    'é 😀',
    'a\u0001b',
    'a\u007fb',
    'a&nbsp;b',
    'a\u200bb',
    'Infinity',
    '.inf',
  ],
];

module.exports = {
  quoting: texts.map((text) => `<p>${text}</p><button>${text}</button>`).join(''),
  states: `<h2>Two</h2><div role=heading>None</div><h1 aria-level=4>Four</h1><li aria-level=2>Item</li>
    <input type=checkbox checked disabled><input type=radio><div role=checkbox aria-checked=mixed>M</div>
    <div role=switch aria-checked=mixed>S</div><div role=radio aria-checked=mixed>R</div>
    <button aria-pressed=true aria-expanded=true disabled>B</button><button aria-pressed=mixed aria-expanded=false>C</button>
    <p aria-checked=true aria-selected=true aria-pressed=true aria-expanded=true aria-level=2 aria-disabled=true>P</p>
    <div role=treeitem aria-level=2 aria-selected=true aria-checked=true aria-expanded=true aria-disabled=true>T</div>
    <fieldset disabled><legend>Set</legend><input><p>In</p></fieldset><button disabled><img alt=I src=data:,></button>
    <details open><summary>Open</summary>Body</details><details><summary>Shut</summary>Body<p>More</p></details>
    <input aria-invalid=true aria-label=Bad disabled><input aria-invalid=spelling><input required><input aria-invalid=false>
    <input type=email value=x><button aria-invalid=true>V</button><input aria-invalid=other><input autofocus readonly>
    <div role=gridcell aria-selected=true aria-required=true aria-invalid=true aria-expanded=true>G</div><select required></select>`,
  fields: `<label>Name <input value=" Ada  L" placeholder="Your name"></label><input placeholder=Same><input type=password value=pw>
    <textarea placeholder="a: b" aria-label=T>one\ntwo</textarea><input type=search aria-label=S placeholder=Find value=q>
    <input type=range><input type=number value=3><input type=file><input type=submit value=Go><input type=reset><input type=hidden>
    <input type=color><input type=date value=2020-01-02><input aria-label=v value=v><input type=button value=Push aria-label=L>
    <select><option>A<optgroup label=G><option selected>B</optgroup></select><select multiple><option selected>A<option disabled>B</select>
    <div contenteditable>Free</div><div role=textbox contenteditable aria-placeholder=H>Rich <b>text</b></div>
    <progress value=1 max=2></progress><meter value=1>m</meter><output>4</output><input placeholder="" aria-label=E>`,
  links: `<a href="/a?b=1#c">A</a><a href="#">B</a><a href="">C</a><a>D</a><a href="https://example.com/"><img alt=E src=data:,></a>
    <a href=x aria-label=F>Text</a><span role=link>G</span><a href=y role=button>H</a><a href=" z  z "><h3>I</h3>J</a>
    <a href="data:text/plain;base64,${'a'.repeat(300)}">K</a>`,
  text: `One <b>two</b><i>three</i><div>four</div>five<br>six<span style="display:inline-block">seven</span>eight
    <p>A <strong>b</strong> <em>c</em> <code>d</code><mark>e</mark><time>f</time><sub>g</sub><del>h</del></p><p></p><p> </p>
    <pre>a\n  b</pre><div role=generic aria-label=G>g</div><div role=none>n</div><div role=document>d</div><hr>
    <p aria-label=Named title=T>p</p><button>a<span>b</span><div>c</div></button><span onclick="1">click</span>
    <button>${'long '.repeat(200)}</button><h1>Go <a href=#a>there</a></h1>a<span hidden>x</span>b<div hidden>x</div>c`,
  structure: `<header><nav aria-label=Main><ul><li>A<li><a href=b>B</a> c<ol><li>D</ol></ul></nav></header>
    <main><table><caption>Cap</caption><thead><tr><th>H<th>I<tbody><tr><td>1<td><button>2</button></table>
    <dl><dt>T<dd>D</dl><figure><img alt="" src=data:,><figcaption>Fig</figcaption></figure><svg><title>Icon</title></svg><svg></svg>
    <dialog open>Hi</dialog><dialog>No</dialog><iframe title=F srcdoc="<p>In</p>">x</iframe><section>S</section><canvas>c</canvas></main>`,
  hidden: `<p hidden>A</p><p aria-hidden=true>B</p><div style="visibility:hidden">C<button style="visibility:visible">D</button></div>
    <p style="opacity:0">E</p><div style="display:contents"><p>F</p>G</div><p inert>H</p><script>1</script><noscript>I</noscript>
    <p style="width:0;height:0;overflow:hidden">J</p><div style="content-visibility:hidden">K<p>L</p></div>`,
  'shadow roots': `<div id=host>Light<b slot=top>Top</b><i slot=none>Lost</i></div><script>
    host.attachShadow({ mode: 'open' }).innerHTML =
      '<h1><slot name=top></slot></h1>a<slot></slot>b<p><slot name=other>Fallback</slot></p><style>p{}</style>';</script>`,
  'aria-owns': `<ul aria-owns="b missing a"><li>Own</ul><div><li id=a>A</li><li id=b>B</li></div>
    <p id=early>Early</p><div role=group aria-owns=early></div><div role=group id=c aria-owns="d c"><p id=d aria-owns=c>Loop</p></div>
    <div aria-owns=e>x</div>y<p id=e>E</p>`,
  'generated content': `<style>.a::before{content:"Pre "} .a::after{content:"post";display:block} .b::before{content:"x" / "Alt"}
    .c::after{content:attr(data-x)} .d::before{content:"no";display:none}</style><p class=a>Mid</p><button class=a>Mid</button>
    <p class=b></p><p class=c data-x=Attr>Is</p><p class=d>D</p>a<span class=a>b</span>c<q>quote</q>`,
};
