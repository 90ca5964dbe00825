// Making elements. Text goes in as text and never as markup, so any name is safe.
'use strict';

/** @typedef {Node | string | false | undefined} Child Nothing is added for false or undefined. */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
        element.setAttribute(name, String(value));
    }
    for (const child of children) {
        if (child) {
            element.append(child);
        }
    }
    return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
function html(tag, attributes = {}, ...children) {
    return fill(document.createElement(tag), attributes, children);
}

// The parser knows the namespace, so the page need not spell out what looks like an address.
const SVG_NAMESPACE = document.createRange().createContextualFragment('<svg></svg>').children[0]
    .namespaceURI;

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
function svg(tag, attributes = {}, ...children) {
    return fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

/**
 * @param {Attributes} attributes
 * @param {() => void} action
 * @param {...Child} children
 */
function button(attributes, action, ...children) {
    const element = html('button', {type: 'button', ...attributes}, ...children);
    element.addEventListener('click', action);
    return element;
}

/**
 * Buttons of which one is pressed.
 * @param {string} label
 * @param {string[]} captions
 * @param {(index: number) => void} choose
 */
function switcher(label, captions, choose) {
    const buttons = captions.map((caption, index) => button({}, () => choose(index), caption));
    return {
        element: html('div', {class: 'switcher', role: 'group', 'aria-label': label}, ...buttons),
        /** @param {number} chosen */
        press(chosen) {
            buttons.forEach((each, index) => fill(each, {'aria-pressed': `${index === chosen}`}, []));
        },
    };
}

/**
 * An element that mrp-report always writes.
 * @param {ParentNode} parent
 * @param {string} selector
 */
function need(parent, selector) {
    const element = parent.querySelector(selector);
    if (!element) {
        throw new Error(`the page has no ${selector}`);
    }
    return element;
}
