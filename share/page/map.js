// Brings the map that lib/draw drew to life. Symbols and names keep their size on the screen at
// any zoom, and a name that has no room waits for a closer view.
'use strict';

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

// How far symbols and lines follow the picture's scale, before they keep their size.
const LEAST_SYMBOL_SCALE = 0.8;
const LEAST_LINE_SCALE = 0.5;
const MOST_SCALE = 1.1;
const TARGET_RADIUS = 11; // of what a click on a node may hit
const RIVAL_MARGIN = 8;
const TEXT_SLACK = 1.5; // a text's box is higher than its letters

/**
 * @param {Box} a
 * @param {Box} b
 */
function overlap(a, b) {
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/**
 * Scales an element about a point.
 * @param {Element} element
 * @param {Point} point
 * @param {number} size
 */
function pin(element, {x, y}, size) {
    element.setAttribute('transform', `matrix(${size} 0 0 ${size} ${x - x * size} ${y - y * size})`);
}

/**
 * @param {NodeListOf<SVGGraphicsElement>} parts
 * @returns {Box | undefined}
 */
function boxAround(parts) {
    const boxes = [...parts].map(part => part.getBBox());
    return boxes.length === 0 ? undefined : {
        left: Math.min(...boxes.map(box => box.x)),
        right: Math.max(...boxes.map(box => box.x + box.width)),
        top: Math.min(...boxes.map(box => box.y)) + TEXT_SLACK,
        bottom: Math.max(...boxes.map(box => box.y + box.height)) - TEXT_SLACK,
    };
}

/**
 * Where a box is once it is pinned.
 * @param {Box} box
 * @param {Point} point
 * @param {number} size
 * @returns {Box}
 */
function pinned({left, top, right, bottom}, {x, y}, size) {
    return {
        left: x + size * (left - x),
        right: x + size * (right - x),
        top: y + size * (top - y),
        bottom: y + size * (bottom - y),
    };
}

class LiveMap {
    /**
     * @param {SVGSVGElement} picture
     * @param {Design} design
     * @param {(failure: number) => void} fail called with -1 for a click on nothing
     * @param {(view: string) => void} moved
     */
    constructor(picture, design, fail, moved) {
        this.picture = picture;
        this.design = design;
        this.links = [...picture.querySelectorAll('.link')];
        this.nodes = [...picture.querySelectorAll('.node')];
        this.sites = [...this.nodes, ...picture.querySelectorAll('.site')];
        this.points = this.sites.map(site => {
            const circle = /** @type {SVGCircleElement} */ (need(site, 'circle'));
            return {x: circle.cx.baseVal.value, y: circle.cy.baseVal.value};
        });
        this.nodeRadius = Number(need(this.nodes[0], 'circle').getAttribute('r'));
        this.labels = this.findLabels();
        this.withCounts = false;
        this.scale = 0;
        this.overlay = new Overlay(this);
        this.viewport = new Viewport(picture, () => {
            this.rescale();
            moved(this.viewport.describe());
        });
        this.addTargets();
        picture.tabIndex = 0;
        picture.addEventListener('click', event => {
            if (!this.viewport.dragged && event.target instanceof Element) {
                fail(this.failureAt(event.target));
            }
        });
        new ResizeObserver(() => this.rescale()).observe(picture.parentElement || picture);
    }

    /** Those of the nodes with the most links come first, and have first call on the room. */
    findLabels() {
        this.picture.classList.add('measuring');
        const degree = this.sites.map(() => 0);
        for (const {a, b} of this.design.data.links) {
            degree[a]++;
            degree[b]++;
        }
        const labels = [...this.picture.querySelectorAll('.label')].map(element => ({
            element,
            site: Number(element.getAttribute('data-site')),
            name: boxAround(element.querySelectorAll(':scope > text')),
            whole: boxAround(element.querySelectorAll(':scope > text, .count')),
        }));
        this.picture.classList.remove('measuring');
        return labels.sort((a, b) => degree[b.site] - degree[a.site]);
    }

    /** Thin lines and small dots are hard to hit, so each gets a larger shape that is not seen. */
    addTargets() {
        for (const link of this.links) {
            for (const line of link.querySelectorAll('path')) {
                line.style.setProperty('--width', `${line.getAttribute('stroke-width')}px`);
            }
            link.append(svg('path', {class: 'target', d: need(link, 'path').getAttribute('d') || ''}));
        }
        this.nodes.forEach((node, index) => {
            const {x, y} = this.points[index];
            node.append(svg('circle', {class: 'target', cx: x, cy: y, r: TARGET_RADIUS}));
        });
    }

    /** @param {Element} target */
    failureAt(target) {
        const group = target.closest('.link, .node, .label');
        const label = this.labels.find(each => each.element === group);
        const site = label ? label.site : this.nodes.findIndex(node => node === group);
        if (site >= this.nodes.length) {
            return this.design.data.links.findIndex(link => link.sites.includes(site));
        }
        return site >= 0 ? this.design.nodeFailure(site) : this.links.findIndex(link => link === group);
    }

    /**
     * @param {number} failure or -1
     * @param {number} lightpath or -1
     * @param {boolean} withCounts whether the labels show their regenerators
     */
    show(failure, lightpath, withCounts) {
        this.withCounts = withCounts;
        this.picture.classList.toggle('dimmed', failure >= 0 || lightpath >= 0);
        this.overlay.select(failure, lightpath);
        if (this.scale > 0) {
            this.redraw();
        } else {
            this.rescale();
        }
    }

    /** How much to magnify each kind of thing, so that it has its size on the screen. */
    sizes() {
        const symbol = clamp(this.scale, LEAST_SYMBOL_SCALE, MOST_SCALE) / this.scale;
        const line = clamp(this.scale, LEAST_LINE_SCALE, MOST_SCALE) / this.scale;
        const holdsName = this.nodes[0].querySelector('text') !== null;
        return {symbol, line, node: holdsName ? (symbol + line) / 2 : line};
    }

    rescale(scale = this.viewport.scale()) {
        if (scale === this.scale) {
            return;
        }
        this.scale = scale;
        const sizes = this.sizes();
        this.picture.style.setProperty('--line-size', String(sizes.line));
        this.sites.forEach((site, index) =>
            pin(site, this.points[index], index < this.nodes.length ? sizes.node : sizes.line));
        this.labels.forEach(({element, site}) => pin(element, this.points[site], sizes.symbol));
        this.redraw();
    }

    redraw() {
        const sizes = this.sizes();
        this.overlay.draw(sizes.line, sizes.symbol);
        this.hideCrowdedLabels(sizes.symbol, sizes.node * this.nodeRadius);
    }

    /**
     * @param {number} size
     * @param {number} radius of a node
     */
    hideCrowdedLabels(size, radius) {
        // A label that has grown beyond the room it was given keeps further from other nodes.
        const half = radius / Math.SQRT2 + Math.max(size - 1, 0) * RIVAL_MARGIN;
        const dots = this.points.slice(0, this.nodes.length)
            .map(({x, y}) => ({left: x - half, top: y - half, right: x + half, bottom: y + half}));
        const named = this.overlay.namedNodes;
        /** @type {Box[]} */
        const taken = [];
        for (const label of [...this.labels].sort((a, b) => +named.has(b.site) - +named.has(a.site))) {
            const {element, site} = label;
            const drawn = this.withCounts ? label.whole : label.name;
            const box = drawn && pinned(drawn, this.points[site], size);
            const free = box !== undefined && box.left >= 0 && box.right <= this.viewport.width &&
                !taken.some(other => overlap(box, other)) &&
                (named.has(site) || !dots.some((dot, node) => node !== site && overlap(box, dot)));
            if (free) {
                taken.push(box);
            }
            element.classList.toggle('crowded', !free);
            element.classList.toggle('named', named.has(site));
        }
    }
}
