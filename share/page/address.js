// The page's state, kept in its address: #Paris,Lyon&lightpath=L7&design=2&table=services&view=...
'use strict';

/**
 * What the address leaves out is empty.
 * @typedef {Record<'failure' | 'lightpath' | 'design' | 'table' | 'view', string>} State
 */

/** @typedef {(change: Partial<State>) => void} Go Moves to another state. */

/** @type {(keyof State)[]} */
const ADDRESS_KEYS = ['lightpath', 'design', 'table', 'view'];

/** @param {string} text */
function decodePart(text) {
    try {
        return decodeURIComponent(text);
    } catch (error) {
        return text; // a percent sign that was typed as it is
    }
}

/**
 * A name may have been typed with its `&`, so only a known key ends the failure's.
 * @param {string} fragment what follows the #
 */
function readAddress(fragment) {
    /** @type {State} */
    const state = {failure: '', lightpath: '', design: '', table: '', view: ''};
    const unkeyed = [];
    for (const part of fragment.split('&')) {
        const key = ADDRESS_KEYS.find(known => part.startsWith(`${known}=`));
        if (key) {
            state[key] = decodePart(part.slice(key.length + 1));
        } else {
            unkeyed.push(part);
        }
    }
    state.failure = decodePart(unkeyed.join('&'));
    return state;
}

/** @param {State} state */
function writeAddress(state) {
    /** @param {string} text */
    const encode = text => encodeURIComponent(text).replace(/%2C/g, ',');
    const keyed = ADDRESS_KEYS.filter(key => state[key]).map(key => `${key}=${encode(state[key])}`);
    return [encode(state.failure), ...keyed].filter(part => part).join('&');
}
