// Usage: node tests/browser/stopwatch.js PAGE
// Prints the milliseconds until a page is drawn, and the median and the most from a click on its map
// until the answer is drawn. The page's own clock takes the times.
'use strict';

const assert = require('assert');
const {withTab} = require('./tab');

const CLICKS_A_KIND = 10; // on links, and on nodes
const BROWSER_STARTS_MS = 3000; // its own start is no part of the page's time

/** Runs in the page, and makes each click leave its time in the body's `data-ms`. */
function timeClicks() {
    window.addEventListener('click', event => requestAnimationFrame(() => setTimeout(() => {
        document.body.dataset.ms = String(performance.now() - event.timeStamp);
    })));
}

withTab(async tab => {
    await new Promise(done => setTimeout(done, BROWSER_STARTS_MS));
    await tab.open(process.argv[2]);
    await tab.painted();
    const opening = await tab.run(() => performance.now());
    await tab.run(timeClicks);
    const times = [];
    for (const kind of ['.link', '.node']) {
        const all = await tab.texts(kind);
        const step = Math.ceil(all.length / CLICKS_A_KIND);
        for (const text of all.filter((_, index) => index % step === 0)) {
            await tab.click(kind, text);
            await tab.painted();
            assert.deepStrictEqual((await tab.texts('.toll')).length, 1);
            times.push(Number(await tab.run(() => document.body.dataset.ms)));
        }
    }
    times.sort((a, b) => a - b);
    console.log([opening, times[times.length >> 1], times[times.length - 1]].map(Math.round).join(' '));
});
