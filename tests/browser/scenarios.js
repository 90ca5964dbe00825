// Usage: node tests/browser/scenarios.js SCENARIO...
// Uses page.html in the current folder, and holds it to the tables of mrp-stats beside it.
// tests/cli/report.bats makes those files.
'use strict';

const assert = require('assert');
const fs = require('fs');
const {PHONE, withTab} = require('./tab');

/** @typedef {import('./tab').Tab} Tab */

const PAGE = 'page.html';
const TOLL = ['hit', 'restored', 'lost', 'ended'];
const same = assert.deepStrictEqual;

/**
 * What mrp-stats --tsv --per KIND wrote, without the apostrophe that guards a would-be formula.
 * @param {string} kind
 */
function stats(kind) {
    const [keys, ...rows] = fs.readFileSync(`${kind}.tsv`, 'utf8').trimEnd().split('\n')
        .map(line => line.split('\t').map(field => field.replace(/^'/, '')));
    return rows.map(row => Object.fromEntries(keys.map((key, column) => [key, row[column]])));
}

/** @param {string} text whose fields hold no line break */
function parseCsv(text) {
    return text.replace(/^\ufeff/, '').trimEnd().split('\r\n').map(line =>
        [...`${line},`.matchAll(/(?:"((?:[^"]|"")*)"|([^",]*)),/g)]
            .map(([, quoted, bare]) => quoted === undefined ? bare : quoted.replace(/""/g, '"')));
}

/** @param {Tab} tab */
function address(tab) {
    return tab.run(() => decodeURIComponent(location.hash.slice(1)));
}

/**
 * The panel has the figures of mrp-stats for a failure, and lists as many lightpaths of each fate.
 * @param {Tab} tab
 * @param {string} name
 */
async function showsFailure(tab, name, table = 'failure') {
    const row = stats(table).find(each => each.failure === name) || {};
    same(await tab.texts('.toll dd'), TOLL.map(key => row[key]), name);
    for (const fate of TOLL.slice(1)) {
        same(String((await tab.texts(`.hits .${fate}`)).length), row[fate], `${name}: ${fate}`);
    }
    same((await tab.texts('.overlay .band')).length > 0, row.restored !== '0', `${name}: ways round`);
    assert.ok(row.lost !== '0' || (await tab.texts('.overlay .lost')).length === 0, `${name}: none lost`);
}

/** @param {Tab} tab */
async function everyFailureByAddress(tab) {
    for (const {failure} of stats('failure')) {
        await tab.run(hash => new Promise(done => {
            window.addEventListener('hashchange', done, {once: true});
            location.hash = hash;
        }).then(() => 0), encodeURIComponent(failure));
        await showsFailure(tab, failure);
    }
}

/** @param {Tab} tab */
async function failures(tab) {
    for (const [fragment, name] of [['#New_York,Boston', 'Boston,New_York'], ['#new%20york', 'New_York']]) {
        await tab.open(PAGE, fragment);
        await showsFailure(tab, name);
    }
    await everyFailureByAddress(tab);
    await tab.open(PAGE, '#Atlantis');
    same(await tab.texts('.notice'), ['This design has no link, node or group “Atlantis”.']);
    for (const [selector, text, name] of [
        ['.choices button', 'hudson', 'hudson'],
        ['.link', 'link Albany,Buffalo', 'Albany,Buffalo'],
        ['.node', 'Albany', 'Albany'],
        ['.label > text', 'New York', 'New_York'],
    ]) {
        await tab.click(selector, text);
        await showsFailure(tab, name);
        same(await address(tab), name);
    }
    await tab.run(() => new Promise(done => {
        window.addEventListener('hashchange', () => done(0));
        history.back();
    }));
    await showsFailure(tab, 'Albany');
}

/**
 * In share/examples/pcycle.mrp the lightpath 1,2,4,6 is led round the link 2,4 over 2,3,5,4.
 * @param {Tab} tab
 */
async function lightpath(tab) {
    const [row] = stats('lightpath');
    await tab.open(PAGE, '#2,4');
    await tab.click('.hits button');
    same(await address(tab), `2,4&lightpath=${row.lightpath}`);
    assert.match((await tab.texts('.fate'))[0], /restored over 2 → 3 → 5 → 4\./);
    same((await tab.texts('.overlay .arrow.detour')).length, 3);
    same(await tab.texts('.regenerator'), await tab.texts('.panel > .stops .badge'));
    assert.ok((await tab.texts('.regenerator')).includes('3R'));
    const [length, ber] = await tab.texts('.facts dd');
    same(length.replace(/,(?=\d)/g, ''), `${row.km} km, at worst ${row.worst_km} km`);
    same(ber, [row.ber, row.worst_ber].map(each => Number(each).toExponential(1)).join(', at worst '));
    await tab.press('Escape');
    await showsFailure(tab, '2,4');
}

/** @param {Tab} tab */
async function keyboard(tab) {
    const view = () => tab.run(() => (document.querySelector('.map svg') || document.body)
        .getAttribute('viewBox') || '').then(box => box.split(' ').map(Number));
    await tab.open(PAGE);
    await tab.press('Tab', 'ArrowDown');
    await showsFailure(tab, 'hudson');
    const whole = await view();
    await tab.press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', '+', '+');
    const closer = await view();
    assert.ok(closer[2] < whole[2] / 2, 'plus zooms in');
    await tab.press('ArrowRight');
    const moved = await view();
    assert.ok(moved[0] > closer[0], 'an arrow pans');
    const middle = await tab.locate('.zoom');
    await tab.mouse(...[0, 20, 40].map(step => ({x: middle.x - 900 + step, y: middle.y + 150})));
    assert.ok((await view())[0] < moved[0], 'a drag pans');
    await showsFailure(tab, 'hudson');
    await tab.press('Tab', 'Enter');
    assert.match(await address(tab), /^hudson&lightpath=[^&]+&view=/);
    await tab.open(PAGE, `#${await address(tab)}`);
    assert.ok(Math.abs((await view())[2] - closer[2]) < 1, 'the address keeps the zoom');
}

/**
 * Each table saves what mrp-stats prints, with an apostrophe before a would-be formula.
 * @param {Tab} tab
 */
async function savedTables(tab) {
    for (const [title, kind] of [['Equipment', 'site'], ['Services', 'lightpath'], ['Failures', 'failure']]) {
        await tab.click('.sheets .switcher button', title);
        const [keys, ...rows] = parseCsv(await tab.download('.save'));
        same(keys, Object.keys(stats(kind)[0]));
        /** @param {string} field */
        const value = field => isNaN(Number(field)) ? field : Number(field);
        same(rows.map(row => row.map(value)),
            stats(kind).map(row => keys.map(key => value(row[key].replace(/^[=+\-@]/, "'$&")))));
    }
}

/** @param {Tab} tab */
async function tables(tab) {
    await tab.open(PAGE);
    await savedTables(tab);
    const hits = stats('failure').map(row => Number(row.hit)).sort((a, b) => a - b).map(String);
    await tab.click('.failures th button', 'Hit');
    same(await tab.texts('.failures td:nth-child(2)'), [...hits].reverse());
    await tab.click('.failures th button', 'Hit');
    same(await tab.texts('.failures td:nth-child(2)'), hits);
    await tab.click('.failures input');
    await tab.press(...'new york');
    const wanted = stats('failure').filter(row => row.failure.includes('New_York'));
    same(await tab.texts('.failures [role=status]'), [`${wanted.length} rows`]);
    same(parseCsv(await tab.download('.save')).length, 1 + wanted.length);
    await tab.click('.failures td button', 'New York (node)');
    await showsFailure(tab, 'New_York');

    await tab.click('.sheets .switcher button', 'Wavelengths');
    const highest = await tab.run(() => [...document.querySelectorAll('.spectrum svg')].map(row => {
        const box = /** @type {SVGSVGElement} */ (row).getBBox();
        return String(box.x + box.width);
    }));
    same(highest, stats('link').map(row => row.highest_wavelength));
}

/** @param {Tab} tab */
async function media(tab) {
    await tab.open(PAGE, '#Albany', PHONE);
    await tab.click('.node', 'Boston');
    await showsFailure(tab, 'Boston');
    same(await tab.run(() => document.documentElement.scrollWidth), PHONE.width);
    await tab.send('Emulation.setEmulatedMedia', {media: 'print'});
    same(await tab.texts('select, input, .switcher'), []);
    await showsFailure(tab, 'Boston');
    await tab.send('Emulation.setEmulatedMedia', {media: ''});
    await tab.send('Emulation.setScriptExecutionDisabled', {value: true});
    await tab.open(PAGE);
    same(await tab.texts('.panel'), []);
    assert.match((await tab.texts('.verdict'))[0], /The design holds/);
    assert.ok((await tab.texts('.label > text')).includes('New York'));
}

/** @param {Tab} tab */
async function names(tab) {
    await tab.open(PAGE);
    await everyFailureByAddress(tab);
    for (const {site} of stats('site')) {
        await tab.click('.node', site);
        await tab.open(PAGE, await tab.run(() => location.hash));
        await showsFailure(tab, site);
    }
    await tab.click('.hits button');
    await savedTables(tab);
    same(await tab.run(() => document.querySelectorAll('img, u').length), 0);
    same(await tab.texts('h1'), ['</title><u>&amp;%s']);
}

/** @param {Tab} tab */
async function comparison(tab) {
    await tab.open(PAGE, '#Albany');
    await showsFailure(tab, 'Albany');
    await tab.click('main > .switcher button', 'other');
    same(await address(tab), 'Albany&design=2');
    await showsFailure(tab, 'Albany', 'other/failure');
    await tab.click('.sheets .switcher button', 'Differences');
    const other = stats('other/site');
    const differences = stats('site').flatMap((row, site) =>
        ['regen2r', 'regen3r', 'energy'].filter(key => row[key] !== other[site][key]));
    assert.ok(differences.length > 0);
    same((await tab.texts('.differences .marked')).length, differences.length);
}

/** @type {Record<string, (tab: Tab) => Promise<void>>} */
const SCENARIOS = {failures, lightpath, keyboard, tables, media, names, comparison};

withTab(async tab => {
    for (const name of process.argv.slice(2)) {
        await SCENARIOS[name](tab);
    }
});
