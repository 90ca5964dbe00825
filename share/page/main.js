// Starts the page, and keeps what it shows and its address in step. mrp-report puts the scripts of
// this folder in one page, where they share one scope.
'use strict';

const VIEW_SETTLES_MS = 250; // browsers refuse to rewrite the address at every step of a drag

class Page {
    /** @param {Element[]} sections one for each design */
    constructor(sections) {
        this.sections = sections;
        this.designs = sections.map(section => new Design(section));
        /** @type {Explorer[]} each is made when its design is first shown */
        this.explorers = [];
        this.state = readAddress(location.hash.slice(1));
        this.timer = 0;
        this.tabs = switcher('Designs', this.designs.map(design => design.name),
            index => this.go({design: index > 0 ? String(index + 1) : ''}));
        if (sections.length > 1) {
            sections[0].before(this.tabs.element);
        }
        window.addEventListener('hashchange', () => {
            this.state = readAddress(location.hash.slice(1));
            this.show();
        });
        window.addEventListener('keydown', event => {
            if (event.key === 'Escape' && !(event.target instanceof HTMLInputElement)) {
                this.go(this.state.lightpath ? {lightpath: ''} : {failure: ''});
            }
        });
    }

    /**
     * A new view of the map is no step in the browser's history, and any other change is one.
     * @param {Partial<State>} change
     */
    go(change) {
        const before = writeAddress(this.state);
        this.state = {...this.state, ...change};
        if (writeAddress(this.state) === before) {
            return;
        }
        clearTimeout(this.timer);
        if ('view' in change) {
            this.timer = window.setTimeout(() => this.record('replaceState'), VIEW_SETTLES_MS);
        } else {
            this.record('pushState');
            this.show();
        }
    }

    /** @param {'pushState' | 'replaceState'} method */
    record(method) {
        try {
            history[method](null, '', `#${writeAddress(this.state)}`);
        } catch (error) {
            // A mail program's preview may forbid it, and the page works without.
        }
    }

    show() {
        const chosen = clamp(parseInt(this.state.design, 10) || 1, 1, this.sections.length) - 1;
        this.tabs.press(chosen);
        this.sections.forEach((section, index) => section.toggleAttribute('hidden', index !== chosen));
        this.explorers[chosen] = this.explorers[chosen] ||
            new Explorer(this.sections[chosen], this.designs[chosen], this.designs, this.go.bind(this));
        this.explorers[chosen].show(this.state);
        return this.explorers[chosen];
    }
}

document.addEventListener('DOMContentLoaded', () => {
    const sections = [...document.querySelectorAll('section.design')];
    if (sections.length === 0) {
        return;
    }
    document.body.classList.add('live');
    const page = new Page(sections);
    const explorer = page.show();
    // A design that does not hold must say so first, whatever the address asks for.
    if ((page.state.failure || page.state.lightpath) && !document.querySelector('.verdict.fails')) {
        explorer.element.scrollIntoView();
    }
});
