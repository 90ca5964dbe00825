// Drives headless Chromium, or the program that CHROMIUM names, through its DevTools pipe.
'use strict';

const {spawn} = require('child_process');
const fs = require('fs');
const os = require('os');

const FLAGS = [
    '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
    '--disable-component-update', '--disable-sync', '--disable-dev-shm-usage', '--hide-scrollbars',
    '--disable-lcd-text', '--remote-debugging-pipe',
    ...process.getuid() === 0 ? ['--no-sandbox'] : [], // it will not start as root otherwise
];

/** @typedef {{id?: number, method?: string, params?: any, result?: any, error?: Error}} Message */

class Chromium {
    constructor() {
        this.folder = fs.mkdtempSync(`${os.tmpdir()}/mrp-chromium-`);
        const child = spawn(process.env.CHROMIUM || 'chromium', [...FLAGS, `--user-data-dir=${this.folder}`],
            {stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe']});
        const [, , log, commands, replies] = child.stdio;
        this.commands = commands;
        this.lastId = 0;
        /** @type {Set<(message: Message) => void>} */
        this.listeners = new Set();
        let said = '';
        let unread = '';
        log.on('data', chunk => said += chunk);
        commands.on('error', () => undefined); // `ended` gives the cause
        replies.setEncoding('utf8');
        replies.on('data', chunk => {
            const messages = (unread + chunk).split('\0');
            unread = messages.pop() || '';
            messages.forEach(text => this.listeners.forEach(listener => listener(JSON.parse(text))));
        });
        /** @type {Promise<string>} */
        this.ended = new Promise(resolve => {
            child.on('error', cause => resolve(String(cause)));
            child.on('close', () => resolve(said));
        });
    }

    /**
     * The next message that passes a test.
     * @param {(message: Message) => boolean} wanted
     * @returns {Promise<Message>}
     */
    next(wanted) {
        return new Promise((resolve, reject) => {
            /** @param {Message} message */
            const listener = message => {
                if (wanted(message)) {
                    this.listeners.delete(listener);
                    resolve(message);
                }
            };
            this.listeners.add(listener);
            this.ended.then(said => reject(new Error(`Chromium has ended: ${said}`)));
        });
    }

    /**
     * @param {string} method
     * @param {object} params
     * @param {string} [sessionId]
     */
    async send(method, params = {}, sessionId = undefined) {
        const id = ++this.lastId;
        this.commands.write(`${JSON.stringify({id, method, params, sessionId})}\0`);
        const {result, error} = await this.next(message => message.id === id);
        if (error) {
            throw new Error(`${method}: ${error.message}`);
        }
        return result;
    }

    async close() {
        this.send('Browser.close').catch(() => undefined); // it may end before it answers
        await this.ended;
        fs.rmSync(this.folder, {recursive: true, maxRetries: 5});
    }
}

module.exports = {Chromium};
