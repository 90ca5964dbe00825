// What the map shows of a failure or a lightpath: routes, ways round, and crosses on what has failed.
'use strict';

/** @typedef {[from: Point, control: Point, to: Point]} Curve A quadratic Bézier curve. */

// In pixels.
const THINNEST_LINE = 1.2;
const THINNEST_LOST = 2;
const THINNEST_BAND = 2.5;
const WIDEST_LINE = 10;
const LONE_LINE = 3.5;
const LONE_DETOUR = 2;
const LANE_GAP = 1;
const CROSS = 'M-6 -6L6 6M6 -6L-6 6';
const REGENERATOR_BOX = {x: -10, y: -7, width: 20, height: 14};

/**
 * @param {Point} a
 * @param {Point} b
 * @param {number} share
 */
function between(a, b, share) {
    return {x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share};
}

/**
 * The point of a curve at `t` from 0 to 1, and the direction of travel in radians.
 * @param {Curve} curve
 * @param {number} t
 */
function along([from, control, to], t) {
    const behind = between(from, control, t);
    const ahead = between(control, to, t);
    return {...between(behind, ahead, t), heading: Math.atan2(ahead.y - behind.y, ahead.x - behind.x)};
}

/**
 * @param {Curve} curve
 * @param {number} offset to its right
 */
function beside(curve, offset) {
    return /** @type {Curve} */ (curve.map((point, index) => {
        const {heading} = along(curve, index / 2);
        return {x: point.x - offset * Math.sin(heading), y: point.y + offset * Math.cos(heading)};
    }));
}

/**
 * @param {string} kind
 * @param {Curve} curve
 * @param {number} width
 */
function line(kind, [from, control, to], width) {
    const d = `M${from.x} ${from.y}Q${control.x} ${control.y} ${to.x} ${to.y}`;
    return svg('path', {class: kind, d, 'stroke-width': width});
}

/**
 * @param {string} kind
 * @param {Curve} curve
 * @param {number} size
 */
function arrow(kind, curve, size) {
    const {x, y, heading} = along(curve, 0.38); // clear of a cross, and of the other lane's arrow
    const transform = `translate(${x} ${y}) rotate(${heading * 180 / Math.PI}) scale(${size})`;
    return svg('path', {class: `arrow ${kind}`, d: 'M1 0L-1 .8V-.8z', transform});
}

/**
 * @param {number[]} fibres
 * @returns {(link: number) => number} how many of them are on a link
 */
function countByLink(fibres) {
    /** @type {number[]} */
    const counts = [];
    for (const fibre of fibres) {
        counts[fibre >> 1] = (counts[fibre >> 1] || 0) + 1;
    }
    return link => counts[link] || 0;
}

class Overlay {
    /** @param {LiveMap} map */
    constructor(map) {
        this.design = map.design;
        this.points = map.points;
        this.curves = map.links.map(link => {
            const d = need(link, 'path').getAttribute('d') || '';
            const at = d.slice(1).split(/[Q ]/).map(Number);
            return /** @type {Curve} */ ([0, 2, 4].map(i => ({x: at[i], y: at[i + 1]})));
        });
        this.lines = svg('g', {class: 'overlay'});
        this.marks = svg('g', {class: 'overlay'});
        map.links[map.links.length - 1].after(this.lines);
        map.picture.append(this.marks);
        this.failure = -1;
        this.lightpath = -1;
        /** @type {ReturnType<Design['readHit']>[]} those that are shown */
        this.hits = [];
        /** @type {Set<number>} the nodes whose names matter most now */
        this.namedNodes = new Set();
    }

    /**
     * A lightpath with no failure shows its way round each cut.
     * @param {number} failure or -1
     * @param {number} lightpath or -1
     */
    select(failure, lightpath) {
        const {failures, links} = this.design.data;
        this.failure = failure;
        this.lightpath = lightpath;
        const route = lightpath >= 0 ? this.routeOf(lightpath) : [];
        this.hits = (failure >= 0 ? [failure] : route.map(fibre => fibre >> 1))
            .flatMap(each => failures[each].hits)
            .filter(hit => lightpath < 0 || hit[0] === lightpath)
            .map(hit => this.design.readHit(hit));
        this.namedNodes = new Set(failure >= 0 ? failures[failure].nodes : []);
        if (lightpath >= 0) {
            const sites = this.design.pathSites(this.design.data.lightpaths[lightpath].working.path);
            this.namedNodes.add(sites[0]).add(sites[sites.length - 1]);
        } else if (failure >= 0 && failures[failure].kind !== 'node') {
            failures[failure].links.forEach(link => this.namedNodes.add(links[link].a).add(links[link].b));
        }
    }

    /** @param {number} lightpath */
    routeOf(lightpath) {
        return this.design.data.paths[this.design.data.lightpaths[lightpath].working.path];
    }

    /** The fibres of every way round, once for each signal. */
    detourFibres() {
        return this.hits.flatMap(hit => hit.detours).flatMap(path => this.design.data.paths[path]);
    }

    /**
     * @param {number} fibre
     * @returns {Curve}
     */
    fibreCurve(fibre) {
        const [from, control, to] = this.curves[fibre >> 1];
        return fibre & 1 ? [to, control, from] : [from, control, to];
    }

    /**
     * @param {number} lineSize
     * @param {number} symbolSize
     */
    draw(lineSize, symbolSize) {
        const down = this.failure >= 0 ? this.design.data.failures[this.failure].links : [];
        this.lines.replaceChildren(
            ...down.map(link => line('down', this.curves[link], LONE_DETOUR * lineSize)),
            ...this.lightpath >= 0 ? this.drawLightpath(lineSize, down) : this.drawHits(lineSize, down));
        this.marks.replaceChildren(...this.drawRegenerators(symbolSize), ...this.drawCrosses(symbolSize));
    }

    /**
     * On each link, a pale band for the signals on their way round, and a core for the routes that
     * are hit. Both are as wide as their number.
     * @param {number} size
     * @param {number[]} down links
     */
    drawHits(size, down) {
        /** @param {string[]} kinds */
        const routes = (...kinds) => countByLink(
            this.hits.filter(hit => kinds.includes(hit.kind)).flatMap(hit => this.routeOf(hit.lightpath)));
        const hit = routes('restored', 'lost');
        const lost = routes('lost');
        const rerouted = countByLink(this.detourFibres());
        const up = [...this.curves.keys()].filter(link => !down.includes(link));
        const most = Math.max(1, ...up.map(link => hit(link) + rerouted(link)));
        /** @type {(signals: number, least: number) => number} */
        const width = (signals, least) =>
            signals && size * Math.max(signals * Math.min(WIDEST_LINE / most, LONE_LINE), least);
        return up.flatMap(link => {
            const dotted = width(lost(link), THINNEST_LOST);
            const core = Math.max(width(hit(link), THINNEST_LINE), dotted);
            const band = width(rerouted(link), THINNEST_BAND);
            const solid = hit(link) > lost(link) ? core : 0;
            return Object.entries({band: band && band + core, route: solid, gap: dotted, lost: dotted})
                .filter(([, wide]) => wide > 0)
                .map(([kind, wide]) => line(kind, this.curves[link], wide));
        });
    }

    /**
     * Its route, and its ways round in a lane on the right of their links.
     * @param {number} size
     * @param {number[]} down links
     */
    drawLightpath(size, down) {
        const isLost = this.failure >= 0 && this.hits.some(hit => hit.kind !== 'restored');
        const route = this.routeOf(this.lightpath).filter(fibre => !down.includes(fibre >> 1))
            .map(fibre => this.fibreCurve(fibre));
        const lanes = [...new Set(this.detourFibres())]
            .map(fibre => beside(this.fibreCurve(fibre), ((LONE_LINE + LONE_DETOUR) / 2 + LANE_GAP) * size));
        return [
            ...lanes.flatMap(lane =>
                [line('detour', lane, LONE_DETOUR * size), arrow('detour', lane, 2.2 * LONE_DETOUR * size)]),
            ...route.flatMap(hop => isLost ? [line('lost', hop, LONE_LINE * size)]
                : [line('route', hop, LONE_LINE * size), arrow('route', hop, 1.8 * LONE_LINE * size)]),
        ];
    }

    /** @param {number} size */
    drawCrosses(size) {
        if (this.failure < 0) {
            return [];
        }
        const {kind, links, nodes} = this.design.data.failures[this.failure];
        const cuts = kind === 'node' ? [] : links.filter(link => {
            const {a, b} = this.design.data.links[link];
            return !nodes.includes(a) && !nodes.includes(b);
        });
        return [...cuts.map(link => along(this.curves[link], 0.5)), ...nodes.map(node => this.points[node])]
            .map(({x, y}) => svg('g', {class: 'cross', transform: `translate(${x} ${y}) scale(${size})`},
                svg('path', {d: CROSS}), svg('path', {d: CROSS})));
    }

    /** @param {number} size */
    drawRegenerators(size) {
        if (this.lightpath < 0) {
            return [];
        }
        const {path, regen} = this.design.data.lightpaths[this.lightpath].working;
        return this.design.pathSites(path).flatMap((site, position) => {
            const kind = regen[position];
            const {x, y} = this.points[site];
            const transform = `translate(${x} ${y}) scale(${size})`;
            return kind === '.' ? [] : [svg('g', {class: `regenerator r${kind}`, transform},
                svg('rect', {...REGENERATOR_BOX, rx: kind === '2' ? 7 : 1}),
                svg('text', {y: 3.5}, `${kind}R`))];
        });
    }
}
