const { withFlow } = require('./shared-flow');
const { ACCOUNT } = require('./site');

const WAYS = {
  'a link': [(to) => `<a href="${to}">Go</a>`, (web) => web.click('a')],
  "a form's button": [
    (to) => `<form method=post action="${to}"><button>Go</button></form>`,
    (web) => web.click('button'),
  ],
  'a script': [(to) => `<button onclick="location = '${to}'">Go</button>`, (web) => web.click('button')],
  submit: [(to) => `<form method=post action="${to}"></form>`, (web) => web.submit('form')],
  'a typed Enter': [
    (to) => `<form method=post action="${to}"><input></form>`,
    (web) => web.type('input', '\n'),
  ],
  select: [
    (to) => `<select onchange="location = '${to}'"><option>a<option>b</select>`,
    (web) => web.select('select', 1),
  ],
  upload: [
    (to) => `<form method=post action="${to}"><input type=file onchange="form.submit()"></form>`,
    (web) => web.upload('input', __filename),
  ],
  'an own action': [
    (to) => `<form method=post action="${to}"></form>`,
    (web) => web.client(() => document.forms[0].submit()),
  ],
};

withFlow({}, (it) => {
  for (const [way, [html, act]] of Object.entries(WAYS)) {
    it(`after ${way}, the next action reaches the new document`, async (t, { web, origin, page }) => {
      const far = origin.replace('127.0.0.1', 'localhost');
      for (const to of ['/new', '/new?delay=200&stall=100', `/?redirect=${far}/new?delay=100`])
        t.equal(await act(web.goto(page(`<h1>old</h1>${html(to)}`))).text('h1'), 'new', to);
    });
  }

  it('a link to an anchor or to an empty answer leaves the document in place', async (t, { web, page }) => {
    for (const to of ['#end', '/new?status=204'])
      t.equal(
        await web
          .goto(page(`<h1>old</h1><a href="${to}">Go</a>`))
          .click('a')
          .text('h1'),
        'old',
      );
  });

  it('a click fails when its page does not load', async (t, { web, page, failure }) => {
    web.goto(page('<a href="/new?drop=1">Go</a>'));
    t.match(await failure(web.click('a')), /click\("a"\), failed: .*could not load .*ERR_EMPTY_RESPONSE/);
  });

  it('a link to a download does not hold the flow', async (t, { web, page }) => {
    web.goto(page('<h1>old</h1><a href=/file download>Get</a>'));
    t.equal(await web.click('a').text('h1'), 'old');
  });

  it('a click leaves a page that asks to stay, or one that may run no script', async (t, { web, page }) => {
    const link = '<script>onbeforeunload = () => "Stay"</script><h1>old</h1><a href=/new>Go</a>';
    t.equal(await web.goto(page(link)).click('a').text('h1'), 'new');
    t.equal(
      await web
        .goto(page(link, { csp: 'sandbox' }))
        .click('a')
        .text('h1'),
      'new',
    );
  });

  it('a click works in a page that has replaced its timers', async (t, { web, page }) => {
    web.goto(page('<script>setTimeout = () => 0</script><button onclick="this.append(1)"></button>'));
    t.equal(await web.click('button').text('button'), '1');
  });

  it('a wrong password fails the action that met the prompt, and is not shown', async (t, {
    web,
    origin,
    failure,
  }) => {
    const before = await failure(web.authentication('zoë', 'hunter2').goto(`${origin}/private/a/`));
    t.match(before, /goto\(.*the server refused the login and password of authentication\(\)/);
    const after = await failure(web.authentication('zoë', 'hunter2'));
    t.match(after, /authentication\(.*the server refused/);
    t.doesNotMatch(before + after, /hunter2/);
  });

  it('authentication answers the prompt of the page before it', async (t, { web, origin }) => {
    t.equal(await web.goto(`${origin}/private/b/`).text('h1'), 'Denied');
    t.equal(await web.authentication(...ACCOUNT).text('h1'), 'Welcome');
  });

  it('authentication answers the next prompt, and no later one', async (t, { web, origin }) => {
    t.equal(
      await web
        .authentication(...ACCOUNT)
        .goto(`${origin}/private/c/`)
        .text('h1'),
      'Welcome',
    );
    t.equal(await web.goto(`${origin.replace('127.0.0.1', 'localhost')}/private/c/`).text('h1'), 'Denied');
  });

  it('authentication does not reload a page that did not ask', async (t, { web, origin, page }) => {
    const link = page('<input><a href="/private/e/">Go</a>');
    web.goto(`${origin}/private/d/`).client((to) => void (location = to), link);
    web.type('input', 'kept').authentication(...ACCOUNT);
    t.equal(await web.client(() => document.querySelector('input').value), 'kept');
    t.equal(await web.click('a').text('h1'), 'Welcome');
  });
});
