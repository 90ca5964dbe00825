// A browser tab that is used as a person would use it, with real clicks and keys.
'use strict';

const assert = require('assert');
const fs = require('fs');
const {pathToFileURL} = require('url');
const {Chromium} = require('./chromium');

const LAPTOP = {width: 1366, height: 768, deviceScaleFactor: 1, mobile: false};
const PHONE = {width: 390, height: 844, deviceScaleFactor: 2, mobile: true};
const KEY_CODES = new Map([['Tab', 9], ['Enter', 13], ['Escape', 27], ['ArrowRight', 39], ['ArrowDown', 40]]);

/**
 * Runs in the page. Scrolls to an element, and gives a point where a click lands on it.
 * @param {string} selector
 * @param {string} text how the element's text starts
 */
function findPoint(selector, text) {
    const element = [...document.querySelectorAll(selector)]
        .find(each => each.getClientRects().length > 0 && (each.textContent || '').startsWith(text));
    if (!element) {
        throw new Error(`nothing shown is ${selector} with the text ${text}`);
    }
    element.scrollIntoView({block: 'center'});
    const box = element.getBoundingClientRect();
    const line = element.querySelector('path');
    const points = !line ? [new DOMPoint(box.x + box.width / 2, box.y + box.height / 2)]
        : [0.5, 0.4, 0.6, 0.3, 0.7].map(share => line.getPointAtLength(share * line.getTotalLength())
            .matrixTransform(line.getScreenCTM() || undefined));
    const point = points.find(({x, y}) => element.contains(document.elementFromPoint(x, y)));
    if (!point) {
        throw new Error(`something covers ${selector} with the text ${text}`);
    }
    return {x: point.x, y: point.y};
}

class Tab {
    /**
     * @param {Chromium} browser
     * @param {string} session
     */
    constructor(browser, session) {
        this.browser = browser;
        this.session = session;
        /** @type {string[]} what the console showed, and each request but that for the page */
        this.complaints = [];
        browser.listeners.add(({method = '', params}) => {
            const fetched = method === 'Network.requestWillBeSent' && params.type !== 'Document';
            if (fetched || /^(Runtime.(exceptionThrown|consoleAPICalled)|Log.entryAdded)$/.test(method)) {
                this.complaints.push(`${method} ${JSON.stringify(params)}`);
            }
        });
    }

    /**
     * @param {string} method
     * @param {object} params
     */
    send(method, params = {}) {
        return this.browser.send(method, params, this.session);
    }

    /**
     * Loads a file afresh.
     * @param {string} path
     * @param {string} fragment with its #
     */
    async open(path, fragment = '', screen = LAPTOP) {
        await this.send('Emulation.setDeviceMetricsOverride', screen);
        for (const url of ['about:blank', pathToFileURL(path).href + fragment]) {
            await Promise.all([this.browser.next(({method}) => method === 'Page.loadEventFired'),
                this.send('Page.navigate', {url})]);
        }
    }

    /**
     * Runs a function in the page, where it sees only its arguments.
     * @template {unknown[]} Arguments
     * @template Result
     * @param {(...values: Arguments) => Result} action
     * @param {Arguments} values
     * @returns {Promise<Awaited<Result>>}
     */
    async run(action, ...values) {
        const expression = `(${action})(...${JSON.stringify(values)})`;
        const {result, exceptionDetails} = await this.send('Runtime.evaluate',
            {expression, returnByValue: true, awaitPromise: true});
        assert.ok(!exceptionDetails, result.description);
        return result.value;
    }

    /**
     * The text of each such element that is shown.
     * @param {string} selector
     */
    texts(selector) {
        return this.run(wanted => [...document.querySelectorAll(wanted)]
            .filter(element => element.getClientRects().length > 0 &&
                getComputedStyle(element).visibility === 'visible')
            .map(element => element.textContent || ''), selector);
    }

    /** Waits until the browser has drawn what has changed. */
    painted() {
        return this.run(() => new Promise(done => requestAnimationFrame(() => setTimeout(done))));
    }

    /** @param {string} selector */
    locate(selector, text = '') {
        return this.run(findPoint, selector, text);
    }

    /**
     * Presses the mouse at the first point, and lets go at the last.
     * @param {{x: number, y: number}[]} points
     */
    async mouse(...points) {
        /** @type {(type: string, point: object) => Promise<unknown>} */
        const send = (type, point) =>
            this.send('Input.dispatchMouseEvent', {type, ...point, button: 'left', clickCount: 1});
        await send('mousePressed', points[0]);
        for (const point of points.slice(1)) {
            await send('mouseMoved', point);
        }
        await send('mouseReleased', points[points.length - 1]);
    }

    /** @param {string} selector */
    async click(selector, text = '') {
        await this.mouse(await this.locate(selector, text));
    }

    /** @param {string[]} keys characters, or the names in KEY_CODES */
    async press(...keys) {
        for (const key of keys) {
            const text = key === 'Enter' ? '\r' : KEY_CODES.has(key) ? '' : key;
            const event = {key, windowsVirtualKeyCode: KEY_CODES.get(key)};
            await this.send('Input.dispatchKeyEvent', {type: 'keyDown', text, ...event});
            await this.send('Input.dispatchKeyEvent', {type: 'keyUp', ...event});
        }
    }

    /**
     * Clicks a button, and gives the text of the file that it saves.
     * @param {string} selector
     */
    async download(selector) {
        const downloadPath = this.browser.folder;
        await this.browser.send('Browser.setDownloadBehavior',
            {behavior: 'allowAndName', downloadPath, eventsEnabled: true});
        const [{params}] = await Promise.all([
            this.browser.next(message =>
                message.method === 'Browser.downloadProgress' && message.params.state === 'completed'),
            this.click(selector),
        ]);
        return fs.readFileSync(`${downloadPath}/${params.guid}`, 'utf8');
    }

    /**
     * @param {string} path of a PNG file
     * @param {number} height from the top of the page, or 0 for all of it
     */
    async photograph(path, height = 0) {
        await this.painted();
        const size = (await this.send('Page.getLayoutMetrics')).cssContentSize;
        const clip = {x: 0, y: 0, width: size.width, height: height || size.height, scale: 1};
        const {data} = await this.send('Page.captureScreenshot', {clip, captureBeyondViewport: true});
        fs.writeFileSync(path, data, 'base64');
    }
}

/**
 * Gives a script a tab. It fails if the page logs anything or makes a request.
 * @param {(tab: Tab) => Promise<void>} script
 */
async function withTab(script) {
    const browser = new Chromium();
    try {
        const {targetId} = await browser.send('Target.createTarget', {url: 'about:blank'});
        const {sessionId} = await browser.send('Target.attachToTarget', {targetId, flatten: true});
        const tab = new Tab(browser, sessionId);
        await Promise.all(['Page', 'Runtime', 'Log', 'Network'].map(domain => tab.send(`${domain}.enable`)));
        await script(tab).finally(() => assert.deepStrictEqual(tab.complaints, []));
    } catch (error) {
        console.error(error);
        process.exitCode = 1;
    } finally {
        await browser.close();
    }
}

module.exports = {LAPTOP, PHONE, Tab, withTab};
